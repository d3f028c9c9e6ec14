# On your own devices: eacc run pilot.yaml --testbed FILE
# That testbed needs one receiver.
name: pilot
description: One device downloads alone, and its processor sets the rate.
testbed: testbeds/nexus-7.yaml
duration: 30s
seeds: 10
policy: no-cooperation
workload: [constant, linear, quadratic]
helpers: 0
