# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A slow receiver and one helper, with airtime to spare.
name: one-helper
network: {scenario: wifi-direct, rate: 8 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 0.83 Mbps}
  h1: {role: helper, compute: 0.68 Mbps}
