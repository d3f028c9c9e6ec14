description: Helpers stay for 10 s on average, and are then away for 4 s.
testbed: testbeds/groups.yaml
policy: eacc-adaptive
workload: constant
vary:
  devices.h.churn: [{stay: {exponential: 10s}, away: 4s}]
duration: 20s
seeds: 60001..60200
