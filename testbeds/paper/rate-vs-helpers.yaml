# On your own devices: eacc run rate-vs-helpers.yaml --testbed FILE
# That testbed needs one receiver and four helpers.
name: rate-vs-helpers
description: Helpers raise the rate until the channel is full.
testbed: testbeds/one-receiver.yaml
duration: 30s
seeds: 10
# The paper's constants. Without this line, eacc would raise M to fit the rates.
parameters: {M: 500, Rmax: 100, Dmax: 100, Emax: 100, burst: 100, socket-limit: 500}
policy: eacc
workload: [constant, linear, quadratic]
helpers: [0, 1, 2, 3, 4]
