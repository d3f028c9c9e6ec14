# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Both helpers are far away, and one is further.
name: far-helpers
network: {scenario: wifi-direct, rate: 7 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 1.4 Mbps}
  h1: {role: helper, compute: 1.8 Mbps, wifi-rate: 4.3 Mbps}
  h2: {role: helper, compute: 2.1 Mbps, wifi-rate: 2.5 Mbps}
