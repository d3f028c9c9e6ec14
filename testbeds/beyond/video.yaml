# yaml-language-server: $schema=../../schemas/experiment.schema.json
#
# A phone that decodes too slowly to play a clip, and two helpers as slow. The clip is made from
# the seed: 320 by 192 pixels, 25 frames a second, about 0.75 Mbps. Helpers must send decoded
# pictures over a poor channel, so they help little until the pictures are scaled down.
name: video
description: Cooperative video decoding, from full-size pictures down to an eighth of each side.
testbed:
  name: three-slow-phones
  network: {scenario: wifi-direct, rate: 4 Mbps}
  devices:
    source: {role: source}
    r1: {role: receiver, compute: 400 kbps}
    h1: {role: helper, compute: 400 kbps}
    h2: {role: helper, compute: 400 kbps}
policy: [eacc-adaptive, no-cooperation]
workload: video
vary: {options.scale: [1, 2, 4, 8]}
duration: 15s
seeds: 3
