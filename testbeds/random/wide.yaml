description: eacc-adaptive on channels of 2 Mbps to 1 Gbps, with every scenario and queue, missing and weak links, outages and any alpha.
testbed:
  network:
    scenario: {one-of: [wifi-direct, wifi, cellular]}
    rate: {log-uniform: [2 Mbps, 1 Gbps]}
    queues: {one-of: [shared, per-station, airtime-fair]}
    delay: {one-of: [0 ms, 0 ms, 0 ms, 0 ms, 2 ms, 10 ms, 40 ms]}
  devices:
    source: {role: source}
    r: &device
      role: receiver
      count: {uniform: [1, 2]}
      compute: {log-uniform: [500 kbps, 500 Mbps]}
      link: {log-uniform: [1 Mbps, 10 Gbps]}
      wifi-rate: {one-of: [none, none, none, none, 10 Mbps, 100 Mbps]}
      availability: {one-of: [100%, 100%, 100%, 100%, 100%, 100%, 95%, 70%]}
    b: {<<: *device, role: [receiver, helper], count: {uniform: [0, 1]}}
    unlinked: {role: receiver, count: {one-of: [0, 0, 0, 0, 1]}, compute: {log-uniform: [500 kbps, 500 Mbps]}, link: none}
    h: {<<: *device, role: helper, count: {uniform: [1, 6]}}
policy: [eacc-adaptive, no-cooperation]
workload: constant
parameters: {sample-period: 1s, alpha: {one-of: [0.1, 0.25, 0.5, 1, 1, 1, 1, 1, 2, 4, 8]}}
duration: 20s
warmup: 5s
seeds: 70001..70700
