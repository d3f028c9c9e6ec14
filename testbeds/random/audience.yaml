description: Random audiences on a channel that their results can fill.
testbed:
  network:
    scenario: {one-of: [cellular, wifi, wifi-direct]}
    rate: {log-uniform: [2 Mbps, 30 Mbps]}
  devices:
    source: {role: source}
    s:
      role: receiver
      count: {uniform: [2, 5]}
      compute: {log-uniform: [0.5 Mbps, 8 Mbps]}
      link: {log-uniform: [1 Mbps, 20 Mbps]}
    h:
      role: helper
      count: {uniform: [0, 2]}
      compute: {log-uniform: [0.5 Mbps, 8 Mbps]}
      link: {log-uniform: [1 Mbps, 20 Mbps]}
audience: all
policy: [eacc-adaptive, eacc, no-cooperation]
workload: constant
parameters: {alpha: {one-of: [0.25, 1, 4]}}
duration: 24s
warmup: 8s
seeds: 60001..60060
