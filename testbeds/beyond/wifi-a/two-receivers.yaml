# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Two unequal receivers share three helpers.
name: two-receivers
network: {scenario: wifi-direct, rate: 12 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 1.5 Mbps}
  r2: {role: receiver, compute: 3.5 Mbps}
  h1: {role: helper, compute: 1 Mbps}
  h2: {role: helper, compute: 1.8 Mbps}
  h3: {role: helper, compute: 3 Mbps}
