# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# The receiver is far away, so every packet that reaches it is dear.
name: far-receiver
network: {scenario: wifi-direct, rate: 8 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 0.68 Mbps, wifi-rate: 4.2 Mbps}
  h1: {role: helper, compute: 1.2 Mbps}
  h2: {role: helper, compute: 0.89 Mbps}
