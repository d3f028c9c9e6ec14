# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Uneven helpers, one of them far away.
name: aggregated
network: {scenario: wifi-direct, rate: 11 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 4.2 Mbps}
  h1: {role: helper, compute: 2.1 Mbps}
  h2: {role: helper, compute: 3.6 Mbps, wifi-rate: 6.1 Mbps}
