description: Tasks on one device, at a load of 0.8.
testbed: {devices: {cam: {role: [source, receiver], compute: 8 Mbps}}}
tasks: {cam: {size: {exponential: 40 kB}, every: {exponential: 50 ms}, count: 200}}
policy: no-cooperation
workload: constant
seeds: 1
