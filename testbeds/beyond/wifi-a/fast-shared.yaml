# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# The same kind of receiver, behind one shared queue.
name: fast-shared
network: {scenario: wifi-direct, rate: 10 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 40 Mbps}
  h1: {role: helper, compute: 8 Mbps}
