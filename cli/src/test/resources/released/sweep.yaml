name: sweep
policy: [eacc-adaptive, no-cooperation]
workload: linear
duration: 2s
warmup: 1s
seeds: 2
vary: {network.rate: [2 Mbps, 10 Mbps]}
parameters: {sample-period: 500ms}
testbed:
  name: trio
  network: {scenario: wifi-direct, rate: 20 Mbps, availability: 90%}
  devices:
    source: {role: source}
    r1: {role: receiver, compute: 1.5 Mbps}
    h1: {role: helper, compute: 3 Mbps}
