# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A fast receiver behind a weak link, for which helpers can relay.
name: weak-link
network: {scenario: wifi-direct, rate: 8 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 12 Mbps, link: 3.2 Mbps}
  h1: {role: helper, compute: 3.2 Mbps}
  h2: {role: helper, compute: 2.5 Mbps}
