# On your own devices: eacc run energy.yaml --testbed FILE
# That testbed needs a receiver named r1 and a first helper named h1, both off their chargers.
name: energy
description: h1 processes everything and sends it to r1, capped at 1 Mbps or not.
testbed: testbeds/nexus-7.yaml
duration: 30s
seeds: 10
# The paper's constants. Without this line, eacc would raise M to fit the rates.
parameters: {M: 500, Rmax: 100, Dmax: 100, Emax: 100, burst: 100, socket-limit: 500}
policy: eacc
workload: [constant, linear, quadratic]
helpers: 1
vary:
  devices.r1.link: [none]
  devices.h1.energy.cap: [1 Mbps, none]
