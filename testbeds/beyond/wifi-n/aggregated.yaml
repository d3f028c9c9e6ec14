# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Uneven helpers, one of them far away.
name: aggregated
network: {scenario: wifi-direct, rate: 11 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 3.6 Mbps}
  h1: {role: helper, compute: 1.4 Mbps}
  h2: {role: helper, compute: 5.2 Mbps, wifi-rate: 5.5 Mbps}
