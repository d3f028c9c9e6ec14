description: Another user downloads all that it can through a shared queue, from the start or from 4 s on.
testbed: testbeds/groups.yaml
policy: [eacc-adaptive, no-cooperation]
workload: constant
vary:
  network.queues: [shared]
  network.rate: [{log-uniform: [10 Mbps, 40 Mbps]}]
  events:
    - [{at: 0s, background: greedy}]
    - [{at: 4s, background: greedy}]
duration: 30s
seeds: 60001..60200
