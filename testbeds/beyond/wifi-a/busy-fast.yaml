# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A fast receiver beside another user who downloads all that it can.
name: busy-fast
network: {scenario: wifi-direct, rate: 10 Mbps, queues: per-station, background: greedy}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 50 Mbps}
  h1: {role: helper, compute: 5 Mbps}
