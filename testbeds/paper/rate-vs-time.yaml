# On your own devices: eacc run rate-vs-time.yaml --testbed FILE
# That testbed needs one receiver and one helper.
name: rate-vs-time
description: One helper shares a receiver's processing.
testbed: testbeds/nexus-7.yaml
duration: 30s
seeds: 10
policy: [eacc, no-cooperation]
workload: quadratic
helpers: 1
