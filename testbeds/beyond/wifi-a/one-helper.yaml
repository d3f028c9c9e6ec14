# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A slow receiver and one faster helper, with airtime to spare.
name: one-helper
network: {scenario: wifi-direct, rate: 7 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 1.1 Mbps}
  h1: {role: helper, compute: 1.5 Mbps}
