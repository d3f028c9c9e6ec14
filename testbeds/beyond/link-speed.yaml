# yaml-language-server: $schema=../../schemas/experiment.schema.json
#
# Every policy against the optimum as the channel speeds up. Run it with --simulate, or on
# virtual devices after removing eacc-ideal. The processing rates are assumed.
name: link-speed
description: Uneven processors on a channel of 10 to 300 Mbps.
testbed:
  name: uneven
  network: {scenario: wifi-direct, rate: 20 Mbps}
  devices:
    source: {role: source}
    r1: {role: receiver, compute: 25 Mbps}
    h1: {role: helper, compute: 40 Mbps}
    h2: {role: helper, compute: 20 Mbps}
    h3: {role: helper, compute: 10 Mbps}
    h4: {role: helper, compute: 5 Mbps}
policy: [eacc-adaptive, work-stealing, eacc, eacc-ideal, cooperation, no-cooperation]
workload: constant
seeds: 5
vary:
  network.rate: [10 Mbps, 20 Mbps, 50 Mbps, 100 Mbps, 200 Mbps, 300 Mbps]
