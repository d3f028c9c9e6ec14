description: As wide.yaml, on channels of 100 kbps to 2 Mbps, whose trials must be longer.
testbed:
  network:
    scenario: {one-of: [wifi-direct, wifi, cellular]}
    rate: {log-uniform: [100 kbps, 2 Mbps]}
    queues: {one-of: [shared, per-station, airtime-fair]}
    delay: {one-of: [0 ms, 0 ms, 0 ms, 0 ms, 2 ms, 10 ms, 40 ms]}
  devices:
    source: {role: source}
    r: &device
      role: receiver
      count: {uniform: [1, 2]}
      compute: {log-uniform: [20 kbps, 1 Mbps]}
      link: {log-uniform: [40 kbps, 20 Mbps]}
      wifi-rate: {one-of: [none, none, none, none, 100 kbps, 400 kbps]}
      availability: {one-of: [100%, 100%, 100%, 100%, 100%, 100%, 95%, 70%]}
    b: {<<: *device, role: [receiver, helper], count: {uniform: [0, 1]}}
    unlinked: {role: receiver, count: {one-of: [0, 0, 0, 0, 1]}, compute: {log-uniform: [20 kbps, 1 Mbps]}, link: none}
    h: {<<: *device, role: helper, count: {uniform: [1, 6]}}
policy: [eacc-adaptive, no-cooperation]
workload: constant
parameters: {sample-period: 1s, alpha: {one-of: [0.1, 0.25, 0.5, 1, 1, 1, 1, 1, 2, 4, 8]}}
duration: 200s
warmup: 50s
seeds: 70001..70300
