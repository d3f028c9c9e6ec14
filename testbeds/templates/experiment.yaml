# yaml-language-server: $schema=../../schemas/experiment.schema.json
#
# Check it with "eacc plan experiment.yaml". Every combination runs once for each seed.
name: first
testbed: virtual.yaml
duration: 5s             # of each trial; with files, the time limit
warmup: 1s               # left out of averages, not out of curves
seeds: 3                 # seeds 1 to 3, or a list; intervals need 3 or more
policy: [eacc, cooperation, no-cooperation]  # also eacc-adaptive, work-stealing
workload: quadratic      # also constant, linear, decrypt, inflate, network-coding

# helpers: [0, 1]        # use the first N helpers; all by default
# parameters: {M: 500, packet-size: 500 B}
# vary:                  # sweep any other setting, by its path
#   devices.r1.battery: [30%, 80%]
# files: {r1: lecture.mp4}  # in place of an endless stream
# events:
#   - {at: 3s, device: h1, leave: true}
# expect:                # sets the exit code
#   - {policy: eacc, at-least: 1.5, times: no-cooperation}
