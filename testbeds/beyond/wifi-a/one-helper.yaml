# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A slow receiver and one helper, with airtime to spare.
name: one-helper
network: {scenario: wifi-direct, rate: 8 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 0.79 Mbps}
  h1: {role: helper, compute: 1.7 Mbps}
