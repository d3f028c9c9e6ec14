# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# A fast receiver behind a weak link, for which helpers can relay.
name: weak-link
network: {scenario: wifi-direct, rate: 8 Mbps, queues: shared}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 20 Mbps, link: 1.9 Mbps}
  h1: {role: helper, compute: 0.57 Mbps}
  h2: {role: helper, compute: 1.5 Mbps}
