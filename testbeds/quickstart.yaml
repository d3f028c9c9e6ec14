# yaml-language-server: $schema=../schemas/experiment.schema.json
#
# A receiver that can process only 1.5 Mbps, on a 20 Mbps channel, with one helper just as slow.
# Each device is a process on this computer, so it needs no phones and takes under a minute.
name: quickstart
description: One slow receiver and one helper, with EaCC and with its two baselines.
testbed:
  name: virtual
  network: {scenario: wifi-direct, rate: 20 Mbps}
  devices:
    source: {role: source}
    r1: {role: receiver, compute: 1.5 Mbps}
    h1: {role: helper, compute: 1.5 Mbps}
policy: [eacc, cooperation, no-cooperation]
workload: quadratic
duration: 4s
warmup: 1s
seeds: 3
