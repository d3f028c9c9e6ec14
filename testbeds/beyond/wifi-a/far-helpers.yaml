# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Both helpers are far away, and one is further.
name: far-helpers
network: {scenario: wifi-direct, rate: 8 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 2.3 Mbps}
  h1: {role: helper, compute: 0.98 Mbps, wifi-rate: 3.1 Mbps}
  h2: {role: helper, compute: 4.2 Mbps, wifi-rate: 4.3 Mbps}
