# yaml-language-server: $schema=../../schemas/experiment.schema.json
#
# How long does a group last? Each phone stops working at 40 %, and the trial outlasts them both.
# The rates are assumed, and the power model is the Nexus 5's.
name: lifetime
description: A receiver on a weak cellular link, and a helper with more or less charge to spare.
testbed:
  name: lifetime
  network: {scenario: cellular, rate: 20 Mbps}
  devices:
    source: {role: source}
    r1: {role: receiver, compute: 4 Mbps, link: 1 Mbps, battery: 43%}
    h1: {role: helper, compute: 1 Mbps, link: 3 Mbps}
policy: [eacc-adaptive, cooperation, no-cooperation]
workload: constant
duration: 30min
seeds: 3
parameters: {sample-period: 1s}
vary:
  devices.h1.battery: [42%, 46%, 52%]
