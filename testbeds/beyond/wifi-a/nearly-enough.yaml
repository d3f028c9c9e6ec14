# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A receiver that can process most of the channel by itself.
name: nearly-enough
network: {scenario: wifi-direct, rate: 9 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 7.5 Mbps}
  h1: {role: helper, compute: 3 Mbps}
  h2: {role: helper, compute: 5 Mbps}
