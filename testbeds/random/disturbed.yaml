description: At 3 s a fast helper leaves, slows down, runs low or walks away. The rate is of the second that begins 2 s later.
testbed:
  network:
    scenario: {one-of: [wifi-direct, wifi]}
    rate: {log-uniform: [30 Mbps, 300 Mbps]}
    queues: {one-of: [shared, per-station]}
  devices:
    source: {role: source}
    r: {role: receiver, count: {uniform: [1, 3]}, compute: {log-uniform: [1 Mbps, 20 Mbps]}}
    fast: {role: helper, compute: {log-uniform: [20 Mbps, 100 Mbps]}}
    h: {role: helper, count: {uniform: [0, 7]}, compute: {log-uniform: [1 Mbps, 20 Mbps]}}
policy: eacc-adaptive
workload: constant
vary:
  events:
    - [{at: 3s, device: fast, leave: true}]
    - [{at: 3s, device: fast, compute: 4 Mbps}]
    - [{at: 3s, device: fast, battery: 20%}]
    - [{at: 3s, device: fast, wifi-rate: 7 Mbps}]
duration: 6s
warmup: 5s
seeds: 60001..60200
