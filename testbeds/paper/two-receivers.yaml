# On your own devices: eacc run two-receivers.yaml --testbed FILE
# That testbed needs two receivers and three helpers.
name: two-receivers
description: Two receivers, each with a stream of its own, share the helpers.
testbed: testbeds/two-receivers.yaml
duration: 30s
seeds: 10
policy: eacc
workload: [constant, linear, quadratic]
helpers: [0, 1, 2, 3]
