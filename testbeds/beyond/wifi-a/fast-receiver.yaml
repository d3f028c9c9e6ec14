# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A receiver that is faster than its radio: helpers can only do harm.
name: fast-receiver
network: {scenario: wifi-direct, rate: 8 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 25 Mbps}
  h1: {role: helper, compute: 7.1 Mbps}
  h2: {role: helper, compute: 1.8 Mbps}
  h3: {role: helper, compute: 4.2 Mbps}
