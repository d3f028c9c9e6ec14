description: A command on three slots, all reached over SSH.
testbed:
  network: {join: existing}
  devices:
    first: &slot
      role: [source, receiver]
      ssh: "127.0.0.1:PORT"
      identity: key
      known-hosts: known-hosts
      address: 127.0.0.1
    h1: {<<: *slot, role: helper}
    h2: {<<: *slot, role: helper}
tasks: {first: {size: 1 kB, count: 90}}
workload: command
options: {command: sleep 0.05}
policy: eacc-adaptive
seeds: 1
