# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# One receiver is near and one is far.
name: near-and-far
network: {scenario: wifi-direct, rate: 8 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 2.5 Mbps}
  r2: {role: receiver, compute: 4.4 Mbps, wifi-rate: 4.2 Mbps}
  h1: {role: helper, compute: 1.9 Mbps}
