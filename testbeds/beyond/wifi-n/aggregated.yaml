# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Uneven helpers, one of them far away.
name: aggregated
network: {scenario: wifi-direct, rate: 16 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 5 Mbps}
  h1: {role: helper, compute: 6.5 Mbps, wifi-rate: 6.5 Mbps}
  h2: {role: helper, compute: 3 Mbps}
