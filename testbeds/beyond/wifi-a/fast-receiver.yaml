# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A receiver that is faster than its radio: helpers can only do harm.
name: fast-receiver
network: {scenario: wifi-direct, rate: 8 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 28 Mbps}
  h1: {role: helper, compute: 4.5 Mbps}
  h2: {role: helper, compute: 11 Mbps}
  h3: {role: helper, compute: 2 Mbps}
