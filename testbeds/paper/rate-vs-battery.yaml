# On your own devices: eacc run rate-vs-battery.yaml --testbed FILE
# That testbed needs a receiver named r1 and one helper. The levels override r1's true one.
name: rate-vs-battery
description: A receiver earns no credits below 40 %, and its helper works for it.
testbed: testbeds/one-receiver.yaml
duration: 30s
seeds: 10
policy: [eacc, no-cooperation]
workload: quadratic
helpers: 1
vary:
  devices.r1.battery: [20%, 35%, 45%, 80%]
