# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A fast receiver behind a weak link, for which helpers can relay.
name: weak-link
network: {scenario: wifi-direct, rate: 7 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 8.4 Mbps, link: 1.8 Mbps}
  h1: {role: helper, compute: 0.7 Mbps}
  h2: {role: helper, compute: 1 Mbps}
