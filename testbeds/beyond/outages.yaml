# yaml-language-server: $schema=../../schemas/experiment.schema.json
#
# Links that switch OFF at random: the hardest case for eacc-adaptive, which must lengthen its
# queues to ride out the outages. The processing rates are assumed.
name: outages
description: A slow receiver and two helpers, on links that are ON for only part of the time.
testbed:
  name: flaky
  network: {scenario: wifi-direct, rate: 20 Mbps}
  devices:
    source: {role: source}
    r1: {role: receiver, compute: 1.5 Mbps}
    h1: {role: helper, compute: 1.5 Mbps}
    h2: {role: helper, compute: 1.5 Mbps}
policy: [eacc-adaptive, work-stealing, eacc, no-cooperation]
workload: constant
seeds: 5
vary:
  network.availability: [30%, 50%, 70%, 90%, 100%]
