# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Four uneven helpers, with a queue for each.
name: four-helpers
network: {scenario: wifi-direct, rate: 9 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 3.6 Mbps}
  h1: {role: helper, compute: 0.5 Mbps}
  h2: {role: helper, compute: 2.6 Mbps}
  h3: {role: helper, compute: 1.1 Mbps}
  h4: {role: helper, compute: 6 Mbps}
