# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# The fastest helper is far away.
name: far-helper
network: {scenario: wifi-direct, rate: 10 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 3.2 Mbps}
  h1: {role: helper, compute: 6 Mbps, wifi-rate: 2.8 Mbps}
  h2: {role: helper, compute: 1.5 Mbps}
  h3: {role: helper, compute: 1.5 Mbps}
