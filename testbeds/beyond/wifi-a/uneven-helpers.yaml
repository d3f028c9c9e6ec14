# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Three uneven helpers that together could more than fill the channel.
name: uneven-helpers
network: {scenario: wifi-direct, rate: 11 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 3.5 Mbps}
  h1: {role: helper, compute: 1 Mbps}
  h2: {role: helper, compute: 2.5 Mbps}
  h3: {role: helper, compute: 5 Mbps}
