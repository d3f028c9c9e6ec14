# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Three uneven helpers that together could more than fill the channel.
name: uneven-helpers
network: {scenario: wifi-direct, rate: 7 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 2 Mbps}
  h1: {role: helper, compute: 0.56 Mbps}
  h2: {role: helper, compute: 2.2 Mbps}
  h3: {role: helper, compute: 1.2 Mbps}
