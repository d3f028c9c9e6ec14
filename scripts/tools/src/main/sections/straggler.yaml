description: A batch of tasks, of whose helpers one becomes 100 times slower.
testbed:
  network: {rate: 100 Mbps}
  devices:
    cam: {role: [source, receiver], compute: 2 Mbps}
    h1: {role: helper, compute: 4 Mbps}
    h2: {role: helper, compute: 4 Mbps}
tasks: {cam: {size: 50 kB, result: 1 kB, count: 100}}
events: [{at: WHEN, device: h2, compute: 40 kbps}]
policy: eacc-adaptive
