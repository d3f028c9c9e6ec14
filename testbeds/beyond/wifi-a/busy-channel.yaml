# yaml-language-server: $schema=../../../schemas/testbed.schema.json
#
# Another user downloads all that it can.
name: busy-channel
network: {scenario: wifi-direct, rate: 8 Mbps, queues: per-station, background: greedy}
devices:
  source: {role: source}
  r1: {role: receiver, compute: 3.1 Mbps}
  h1: {role: helper, compute: 3.9 Mbps}
  h2: {role: helper, compute: 4.5 Mbps}
