description: A receiver and a helper, for the sections that time eacc itself.
testbed:
  network: {rate: 20 Mbps, queues: per-station}
  devices:
    source: {role: source}
    r1: {role: receiver, compute: 1.5 Mbps}
    h1: {role: helper, compute: 1.5 Mbps}
