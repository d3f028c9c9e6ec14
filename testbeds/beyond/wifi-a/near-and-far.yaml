# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# One receiver is near and one is far.
name: near-and-far
network: {scenario: wifi-direct, rate: 10 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 2.6 Mbps}
  r2: {role: receiver, compute: 1.6 Mbps, wifi-rate: 5 Mbps}
  h1: {role: helper, compute: 3 Mbps}
