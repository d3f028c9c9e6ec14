# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Four uneven helpers, with a queue for each.
name: four-helpers
network: {scenario: wifi-direct, rate: 7 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 2.8 Mbps}
  h1: {role: helper, compute: 0.39 Mbps}
  h2: {role: helper, compute: 2 Mbps}
  h3: {role: helper, compute: 0.86 Mbps}
  h4: {role: helper, compute: 4.7 Mbps}
