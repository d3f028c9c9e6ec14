# yaml-language-server: $schema=.schemas/experiment.schema.json
#
# Run it with --simulate for a quick answer, or without on virtual devices.
name: "my-policy"
testbed: virtual.yaml    # or pass your own with --testbed
plugins: [MyPolicy.java]
policy: ["my-policy", eacc-adaptive]
duration: 5s
warmup: 1s
seeds: 3
vary:
  options.window: [2, 10, 50]
