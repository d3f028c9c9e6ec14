# On your own devices: eacc run example-1.yaml --testbed FILE
# That testbed needs one receiver, two helpers and the cellular scenario.
name: example-1
description: Three devices on cellular links pool their processors.
testbed: testbeds/cellular.yaml
duration: 30s
seeds: 10
policy: [eacc, cooperation, no-cooperation]
workload: quadratic
helpers: 2
