# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Two receivers share one queue with another user, who downloads all that it can.
name: busy-shared
network: {scenario: wifi-direct, rate: 8 Mbps, queues: shared, background: greedy}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 2.6 Mbps}
  r2: {role: receiver, compute: 1.4 Mbps}
  h1: {role: helper, compute: 0.85 Mbps}
