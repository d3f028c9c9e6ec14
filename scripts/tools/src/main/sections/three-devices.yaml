description: Tasks that a camera shares with two helpers.
testbed:
  network: {rate: 40 Mbps}
  devices:
    cam: {role: [source, receiver], compute: 3 Mbps}
    h1: {role: helper, compute: 8 Mbps}
    h2: {role: helper, compute: 5 Mbps}
tasks: {cam: {size: 75 kB, result: 1 kB, every: {exponential: 75 ms}, count: 150}}
policy: eacc-adaptive
workload: constant
seeds: 1
