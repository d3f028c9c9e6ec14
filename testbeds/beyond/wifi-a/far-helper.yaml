# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# The fastest helper is far away.
name: far-helper
network: {scenario: wifi-direct, rate: 8 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 1.3 Mbps}
  h1: {role: helper, compute: 3.5 Mbps, wifi-rate: 2.8 Mbps}
  h2: {role: helper, compute: 0.6 Mbps}
  h3: {role: helper, compute: 1.1 Mbps}
