# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A slow receiver and one slower helper, with airtime to spare.
name: one-helper
network: {scenario: wifi-direct, rate: 10 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 2.2 Mbps}
  h1: {role: helper, compute: 1.6 Mbps}
