description: One device as an M/G/1 queue. A task of 1 kB takes 1 ms.
testbed: {devices: {cam: {role: [source, receiver], compute: 8 Mbps}}}
tasks: {cam: {size: 1 kB, every: {exponential: 3.333 ms}, count: 1000000}}
policy: no-cooperation
workload: constant
