description: The policies on random groups under the paper's model of the channel. Without --simulate, on virtual devices.
testbed:
  network:
    model: ideal
    scenario: {one-of: [wifi-direct, wifi, cellular]}
    rate: {log-uniform: [10 Mbps, 100 Mbps]}
  devices:
    source: {role: source}
    r: &device
      role: receiver
      count: {uniform: [1, 3]}
      compute: {log-uniform: [1 Mbps, 50 Mbps]}
      link: {log-uniform: [5 Mbps, 500 Mbps]}
    h: {<<: *device, role: helper, count: {uniform: [0, 8]}}
policy: [eacc-adaptive, work-stealing, eacc-delay, eacc, cooperation, no-cooperation]
workload: constant
duration: 10s
seeds: 60001..60200    # on virtual devices, add --seeds 60001..60010
