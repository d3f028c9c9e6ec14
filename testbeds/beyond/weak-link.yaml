# yaml-language-server: $schema=../../schemas/experiment.schema.json
#
# Where relaying pays: the receiver has processor to spare but a weak link, and the helper the
# reverse. Only cooperation and eacc-adaptive relay packets unprocessed. The rates are assumed.
name: weak-link
description: A fast receiver on a weak cellular link, and a slow helper on a good one.
testbed:
  name: weak-link
  network: {scenario: cellular, rate: 50 Mbps}
  devices:
    source: {role: source}
    r1: {role: receiver, compute: 10 Mbps, link: 2 Mbps}
    h1: {role: helper, compute: 2 Mbps, link: 10 Mbps}
policy: [eacc-adaptive, work-stealing, eacc, cooperation, no-cooperation]
workload: constant
seeds: 5
vary:
  devices.r1.link: [1 Mbps, 2 Mbps, 5 Mbps, 10 Mbps]
