# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Uneven helpers, one of them far away.
name: aggregated
network: {scenario: wifi-direct, rate: 10 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 3.1 Mbps}
  h1: {role: helper, compute: 4.1 Mbps, wifi-rate: 4.1 Mbps}
  h2: {role: helper, compute: 1.9 Mbps}
