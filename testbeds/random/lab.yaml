description: Random groups on a channel that the Wi-Fi lab can carry in real time. Run it with --lab.
testbed:
  network: {rate: 8 Mbps, queues: {one-of: [shared, per-station]}}
  devices:
    source: {role: source}
    r: {role: receiver, count: {one-of: [1, 1, 2]}, compute: {log-uniform: [500 kbps, 10 Mbps]}}
    h: {role: helper, count: {uniform: [1, 3]}, compute: {log-uniform: [500 kbps, 5 Mbps]}, wifi-rate: {one-of: [none, none, 3 Mbps]}}
policy: eacc-adaptive
workload: constant
duration: 8s
warmup: 3s
seeds: 90001..90008
