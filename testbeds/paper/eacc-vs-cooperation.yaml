# On your own devices: eacc run eacc-vs-cooperation.yaml --testbed FILE
# That testbed needs one receiver and four helpers.
name: eacc-vs-cooperation
description: Helpers that process, against helpers that only relay.
testbed: testbeds/one-receiver.yaml
duration: 30s
seeds: 10
policy: [eacc, cooperation]
workload: quadratic
helpers: [0, 1, 2, 3, 4]
