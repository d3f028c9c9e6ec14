# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Two of four helpers are far away.
name: far-helpers
network: {scenario: wifi-direct, rate: 11 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 2.5 Mbps}
  h1: {role: helper, compute: 3 Mbps, wifi-rate: 5.5 Mbps}
  h2: {role: helper, compute: 1.2 Mbps}
  h3: {role: helper, compute: 4 Mbps, wifi-rate: 4 Mbps}
  h4: {role: helper, compute: 2 Mbps}
