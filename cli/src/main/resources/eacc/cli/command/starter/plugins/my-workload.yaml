# yaml-language-server: $schema=.schemas/experiment.schema.json
#
# Run it without --simulate: a simulation moves sizes, not bytes, and never calls "process".
name: "my-workload"
testbed: virtual.yaml    # or pass your own with --testbed
plugins: [MyWorkload.java]
workload: "my-workload"
policy: [eacc-adaptive, no-cooperation]
options: {rounds: 4}
duration: 5s
warmup: 1s
seeds: 3
