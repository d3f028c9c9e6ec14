# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Uneven helpers, one of them far away.
name: aggregated
network: {scenario: wifi-direct, rate: 20 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 7 Mbps}
  h1: {role: helper, compute: 2.5 Mbps}
  h2: {role: helper, compute: 5 Mbps}
  h3: {role: helper, compute: 8 Mbps, wifi-rate: 8.1 Mbps}
