# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A receiver that is faster than its radio.
name: aggregated-fast
network: {scenario: wifi-direct, rate: 11 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 30 Mbps}
  h1: {role: helper, compute: 9.4 Mbps}
  h2: {role: helper, compute: 2 Mbps}
