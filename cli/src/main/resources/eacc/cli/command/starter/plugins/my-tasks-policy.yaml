# yaml-language-server: $schema=.schemas/experiment.schema.json
#
# Run it with --simulate for a quick answer, or without on virtual devices.
name: "my-tasks-policy"
testbed: virtual.yaml    # or pass your own with --testbed
plugins: [MyTasksPolicy.java]
policy: ["my-tasks-policy", no-cooperation, eacc-adaptive]
tasks:
  r1:
    size: 20 kB
    result: 1 kB
    every: {exponential: 80 ms}
    deadline: {uniform: [200 ms, 600 ms]}
duration: 20s
seeds: 3
