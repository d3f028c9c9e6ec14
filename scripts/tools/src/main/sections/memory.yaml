description: A file of 1 GB, with limits that would let all of it wait in a queue.
testbed:
  devices:
    source: {role: source}
    r1: {role: receiver}
    h1: {role: helper}
policy: [eacc, eacc-adaptive]
workload: linear
parameters: {M: 100000000, Rmax: 10000, Dmax: 10000, Emax: 10000, burst: 5000, socket-limit: 20000}
files: {r1: large.bin}
seeds: 1
retries: 0
