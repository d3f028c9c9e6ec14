# On your own devices: eacc run two-receivers.yaml --testbed FILE
# That testbed needs two receivers and three helpers.
name: two-receivers
description: Two receivers, each with a stream of its own, share the helpers.
testbed: testbeds/two-receivers.yaml
duration: 30s
seeds: 10
# The paper's constants. Without this line, eacc would raise M to fit the rates.
parameters: {M: 500, Rmax: 100, Dmax: 100, Emax: 100, burst: 100, socket-limit: 500}
policy: eacc
workload: [constant, linear, quadratic]
helpers: [0, 1, 2, 3]
