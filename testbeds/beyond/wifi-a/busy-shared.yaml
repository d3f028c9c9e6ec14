# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A fast receiver shares one queue with another user's steady download.
name: busy-shared
network: {scenario: wifi-direct, rate: 7 Mbps, queues: shared, background: 1.9 Mbps}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 22 Mbps}
  h1: {role: helper, compute: 2.9 Mbps}
