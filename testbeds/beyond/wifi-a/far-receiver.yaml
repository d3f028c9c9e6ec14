# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# The receiver is far away, so every packet that reaches it is dear.
name: far-receiver
network: {scenario: wifi-direct, rate: 11 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 1.8 Mbps, wifi-rate: 6.8 Mbps}
  h1: {role: helper, compute: 2.2 Mbps}
  h2: {role: helper, compute: 0.9 Mbps}
