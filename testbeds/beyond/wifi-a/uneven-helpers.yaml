# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Three uneven helpers that together could more than fill the channel.
name: uneven-helpers
network: {scenario: wifi-direct, rate: 10 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 2.8 Mbps}
  h1: {role: helper, compute: 0.8 Mbps}
  h2: {role: helper, compute: 3.2 Mbps}
  h3: {role: helper, compute: 1.7 Mbps}
