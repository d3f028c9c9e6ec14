# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A slow receiver and one faster helper, with airtime to spare.
name: one-helper
network: {scenario: wifi-direct, rate: 9 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 1.4 Mbps}
  h1: {role: helper, compute: 1.9 Mbps}
