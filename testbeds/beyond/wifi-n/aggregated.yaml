# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Uneven helpers, one of them far away.
name: aggregated
network: {scenario: wifi-direct, rate: 11 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 3.4 Mbps}
  h1: {role: helper, compute: 1.7 Mbps}
  h2: {role: helper, compute: 1.6 Mbps, wifi-rate: 6.1 Mbps}
