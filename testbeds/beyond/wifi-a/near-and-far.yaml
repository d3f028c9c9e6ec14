# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# One receiver is near and one is far.
name: near-and-far
network: {scenario: wifi-direct, rate: 8 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 3.9 Mbps}
  r2: {role: receiver, compute: 3.6 Mbps, wifi-rate: 4.7 Mbps}
  h1: {role: helper, compute: 2.1 Mbps}
