# eacc run utility-vs-m.yaml --simulate
name: utility-vs-m
description: A larger M brings the rate closer to the optimum, at a backlog that grows with M.
testbed:
  name: theory
  network: {scenario: wifi-direct, rate: 20 Mbps, model: ideal}
  devices:
    source: {role: source}
    r1: {role: receiver, compute: 6 Mbps, link: 20 Mbps}
    h1: {role: helper, compute: 6 Mbps, link: 20 Mbps}
    h2: {role: helper, compute: 6 Mbps, link: 20 Mbps}
    h3: {role: helper, compute: 6 Mbps, link: 20 Mbps}
    h4: {role: helper, compute: 6 Mbps, link: 20 Mbps}
duration: 300s
warmup: 150s
seeds: 3
policy: eacc-ideal
workload: quadratic
parameters: {Rmax: 200, sample-period: 1s}
vary:
  network.scenario: [wifi-direct, wifi, cellular]
  parameters.M: [50, 150, 500, 2000, 8000, 32000, 128000]
