# yaml-language-server: $schema=../../schemas/experiment.schema.json
#
# The paper's lecture: students watch one clip over their own cellular links, and exchange decoded
# pictures over Wi-Fi Direct. The clip is made from the seed: 320 by 192 pixels, 25 frames a second,
# about 0.75 Mbps. No phone decodes that fast alone.
name: lecture
description: One video for a group of students, each of whom decodes a part for all.
testbed:
  name: classroom
  network: {scenario: cellular, rate: 50 Mbps}
  devices:
    source: {role: source}
    s: {role: receiver, count: 4, compute: 300 kbps, link: 2 Mbps}
audience: all
policy: [eacc-adaptive, eacc, no-cooperation]
workload: video
options: {scale: 4}
vary: {devices.s.count: [1, 2, 4]}
duration: 30s
seeds: 3
