# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# The fastest helper is far away.
name: far-helper
network: {scenario: wifi-direct, rate: 8 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 1.4 Mbps}
  h1: {role: helper, compute: 4.2 Mbps, wifi-rate: 2.9 Mbps}
  h2: {role: helper, compute: 1.4 Mbps}
  h3: {role: helper, compute: 1.1 Mbps}
