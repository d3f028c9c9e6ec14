description: A stream that only its link limits.
testbed:
  devices:
    source: {role: source}
    r1: {role: receiver}
policy: eacc-adaptive
workload: constant
duration: 5s
warmup: 2s
seeds: 1
