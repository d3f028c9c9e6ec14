# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A fast receiver shares one queue with another user's steady download.
name: busy-shared
network: {scenario: wifi-direct, rate: 10 Mbps, queues: shared, background: 4 Mbps}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 50 Mbps}
  h1: {role: helper, compute: 3 Mbps}
  h2: {role: helper, compute: 3 Mbps}
