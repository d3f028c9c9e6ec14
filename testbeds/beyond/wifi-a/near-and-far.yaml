# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# One receiver is near and one is far.
name: near-and-far
network: {scenario: wifi-direct, rate: 7 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 1.8 Mbps}
  r2: {role: receiver, compute: 1.1 Mbps, wifi-rate: 3.5 Mbps}
  h1: {role: helper, compute: 2.1 Mbps}
