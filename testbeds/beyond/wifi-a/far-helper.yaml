# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# The fastest helper is far away.
name: far-helper
network: {scenario: wifi-direct, rate: 9 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 2.4 Mbps}
  h1: {role: helper, compute: 1.3 Mbps}
  h2: {role: helper, compute: 7 Mbps, wifi-rate: 3.3 Mbps}
  h3: {role: helper, compute: 2 Mbps}
