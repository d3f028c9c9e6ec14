# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# The receiver is far away, so every packet that reaches it is dear.
name: far-receiver
network: {scenario: wifi-direct, rate: 8 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 0.94 Mbps, wifi-rate: 3.8 Mbps}
  h1: {role: helper, compute: 0.94 Mbps}
  h2: {role: helper, compute: 2.5 Mbps}
