# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A receiver that is faster than its radio: helpers can only do harm.
name: fast-receiver
network: {scenario: wifi-direct, rate: 7 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 31 Mbps}
  h1: {role: helper, compute: 2.8 Mbps}
  h2: {role: helper, compute: 10 Mbps}
