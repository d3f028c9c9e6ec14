# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Four uneven helpers behind one shared queue.
name: four-helpers
network: {scenario: wifi-direct, rate: 10 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 4.5 Mbps}
  h1: {role: helper, compute: 0.7 Mbps}
  h2: {role: helper, compute: 1.2 Mbps}
  h3: {role: helper, compute: 2 Mbps}
  h4: {role: helper, compute: 4 Mbps}
