# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Two unequal receivers share two helpers.
name: two-receivers
network: {scenario: wifi-direct, rate: 11 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 1.2 Mbps}
  r2: {role: receiver, compute: 4 Mbps}
  h1: {role: helper, compute: 2.4 Mbps}
  h2: {role: helper, compute: 1.3 Mbps}
