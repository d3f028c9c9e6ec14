# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A receiver that is faster than its radio: helpers can only do harm.
name: fast-receiver
network: {scenario: wifi-direct, rate: 8 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 20 Mbps}
  h1: {role: helper, compute: 3.9 Mbps}
  h2: {role: helper, compute: 11 Mbps}
  h3: {role: helper, compute: 1.5 Mbps}
