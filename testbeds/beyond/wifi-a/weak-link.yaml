# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A fast receiver behind a weak link, for which helpers can relay.
name: weak-link
network: {scenario: wifi-direct, rate: 10 Mbps, queues: per-station}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 12 Mbps, link: 2.5 Mbps}
  h1: {role: helper, compute: 1 Mbps}
  h2: {role: helper, compute: 1.5 Mbps}
