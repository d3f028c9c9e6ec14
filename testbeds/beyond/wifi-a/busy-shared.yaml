# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A fast receiver shares one queue with another user's steady download.
name: busy-shared
network: {scenario: wifi-direct, rate: 11 Mbps, queues: shared, background: 3 Mbps}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 35 Mbps}
  h1: {role: helper, compute: 4.5 Mbps}
