# Tasks with deadlines on 200 random groups. The camera's own processor ranges from ample to
# overloaded, and a helper may be slower than it, or far away.
name: random-tasks
testbed:
  network: {rate: {log-uniform: [10 Mbps, 200 Mbps]}}
  devices:
    cam: {role: [source, receiver], compute: {log-uniform: [1 Mbps, 20 Mbps]}}
    h:
      role: helper
      count: {one-of: [1, 2, 3, 4]}
      compute: {log-uniform: [0.5 Mbps, 20 Mbps]}
      wifi-rate: {one-of: [none, none, 5 Mbps]}
tasks:
  cam:
    size: 50 kB
    work: {uniform: [0.5, 2]}
    result: 1 kB
    every: {exponential: 200 ms}
    deadline: 500 ms
policy: [no-cooperation, work-stealing, eacc-adaptive]
duration: 20s
# The policy was designed on other seeds.
seeds: 70001..70200
