# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A receiver that is faster than its radio.
name: aggregated-fast
network: {scenario: wifi-direct, rate: 17 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 70 Mbps}
  h1: {role: helper, compute: 9 Mbps}
