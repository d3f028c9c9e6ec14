# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A receiver that is faster than its radio.
name: aggregated-fast
network: {scenario: wifi-direct, rate: 10 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 41 Mbps}
  h1: {role: helper, compute: 5.3 Mbps}
