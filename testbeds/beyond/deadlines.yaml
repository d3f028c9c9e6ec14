# A camera must have each picture analysed within half a second. Its own processor needs 0.2 s to
# 0.8 s for one, and two neighbours are faster. docs/tasks.md goes on from here.
name: deadlines
description: How many of a camera's tasks are on time, as they come faster?
testbed:
  network: {rate: 40 Mbps}
  devices:
    cam: {role: [source, receiver], compute: 3 Mbps}
    h1: {role: helper, compute: 8 Mbps}
    h2: {role: helper, compute: 5 Mbps}
tasks:
  cam:
    size: 150 kB
    work: {uniform: [0.5, 2]}
    result: 1 kB
    every: {exponential: 200 ms}
    deadline: 500 ms
policy: [no-cooperation, work-stealing, eacc-adaptive]
workload: linear
duration: 30s
seeds: 3
vary:
  tasks.cam.every: [{exponential: 800 ms}, {exponential: 400 ms}, {exponential: 200 ms}, {exponential: 100 ms}]
