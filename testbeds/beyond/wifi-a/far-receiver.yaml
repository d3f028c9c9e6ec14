# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# The receiver is far away, so every packet that reaches it is dear.
name: far-receiver
network: {scenario: wifi-direct, rate: 10 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 1.5 Mbps, wifi-rate: 5 Mbps}
  h1: {role: helper, compute: 1 Mbps}
  h2: {role: helper, compute: 3.5 Mbps}
