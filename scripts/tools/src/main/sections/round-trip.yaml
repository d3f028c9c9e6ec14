description: Tasks that go to another runner, and through a command that keeps running.
testbed:
  network: {join: existing}
  devices:
    source: &slot
      role: source
      ssh: "127.0.0.1:PORT"
      identity: key
      known-hosts: known-hosts
      address: 127.0.0.1
    r1: {<<: *slot, role: receiver}
tasks: {r1: {size: 10 kB, every: 10 ms, count: 400}}
workload: command
options: {command: cat, keep-running: true}
policy: eacc-adaptive
warmup: 1s
seeds: 1
