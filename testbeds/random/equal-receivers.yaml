description: Two identical receivers among random helpers should get the same rate. See fairness_jain in summary.csv.
testbed:
  network:
    rate: {log-uniform: [10 Mbps, 300 Mbps]}
    queues: {one-of: [shared, per-station]}
  devices:
    source: {role: source}
    r: {role: receiver, count: 2, compute: 10 Mbps}
    h: {role: helper, count: {uniform: [0, 8]}, compute: {log-uniform: [1 Mbps, 100 Mbps]}}
policy: eacc-adaptive
workload: constant
duration: 10s
seeds: 60001..60200
