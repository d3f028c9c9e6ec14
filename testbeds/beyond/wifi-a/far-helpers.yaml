# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Both helpers are far away, and one is further.
name: far-helpers
network: {scenario: wifi-direct, rate: 8 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 2.1 Mbps}
  h1: {role: helper, compute: 2.8 Mbps, wifi-rate: 2.5 Mbps}
  h2: {role: helper, compute: 2.4 Mbps, wifi-rate: 5.9 Mbps}
