# eacc run stability.yaml --simulate
name: stability
description: With fixed arrivals, queues stay bounded below the capacity of 10.667 Mbps and grow above it.
testbed:
  name: theory
  network: {scenario: wifi-direct, rate: 20 Mbps, model: ideal}
  devices:
    source: {role: source}
    r1: {role: receiver, compute: 6 Mbps}
    h1: {role: helper, compute: 6 Mbps}
    h2: {role: helper, compute: 6 Mbps}
    h3: {role: helper, compute: 6 Mbps}
    h4: {role: helper, compute: 6 Mbps}
duration: 300s
warmup: 150s
seeds: 3
policy: eacc-ideal
workload: quadratic
parameters: {sample-period: 1s}
vary:
  # 0.5, 0.9, 1.1 and 1.5 times the capacity.
  parameters.arrivals: [5.333 Mbps, 9.6 Mbps, 11.733 Mbps, 16 Mbps]
