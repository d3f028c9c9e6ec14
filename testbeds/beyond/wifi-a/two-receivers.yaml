# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Two unequal receivers share two helpers.
name: two-receivers
network: {scenario: wifi-direct, rate: 8 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 0.68 Mbps}
  r2: {role: receiver, compute: 3.8 Mbps}
  h1: {role: helper, compute: 3.3 Mbps}
  h2: {role: helper, compute: 1.1 Mbps}
