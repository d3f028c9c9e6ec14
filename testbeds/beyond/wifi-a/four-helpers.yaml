# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Four uneven helpers that together could more than fill the channel.
name: four-helpers
network: {scenario: wifi-direct, rate: 8 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 2 Mbps}
  h1: {role: helper, compute: 3.5 Mbps}
  h2: {role: helper, compute: 3.9 Mbps}
  h3: {role: helper, compute: 1.8 Mbps}
  h4: {role: helper, compute: 1.1 Mbps}
