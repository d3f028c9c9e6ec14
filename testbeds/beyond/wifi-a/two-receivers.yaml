# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Two unequal receivers share two helpers.
name: two-receivers
network: {scenario: wifi-direct, rate: 7 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 0.76 Mbps}
  r2: {role: receiver, compute: 2.5 Mbps}
  h1: {role: helper, compute: 1.5 Mbps}
  h2: {role: helper, compute: 0.83 Mbps}
