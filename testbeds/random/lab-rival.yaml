description: A fast receiver beside another download in a shared queue. Run it with --lab.
testbed:
  network: {rate: 8 Mbps, queues: shared, background: greedy}
  devices:
    source: {role: source}
    r1: {role: receiver, compute: 20 Mbps}
    h: {role: helper, count: 2, compute: 10 Mbps}
policy: [eacc-adaptive, no-cooperation]
workload: constant
duration: 30s
seeds: 4
