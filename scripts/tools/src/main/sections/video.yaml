description: A whole clip, decoded by three virtual devices.
testbed:
  devices:
    source: {role: source}
    r1: {role: receiver}
    h: {role: helper, count: 2}
policy: eacc-adaptive
workload: video
files: {r1: clip.mp4}
duration: 600s
warmup: 0s
seeds: 1
retries: 0
