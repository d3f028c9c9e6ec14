# yaml-language-server: $schema=../../schemas/experiment.schema.json
#
# Decryption, decompression and network decoding on an endless stream. The processing rates are
# assumed; "eacc calibrate" measures those of real devices.
name: real-workloads
description: The applications that the paper names, with one receiver and two helpers.
testbed:
  name: three-phones
  network: {scenario: wifi-direct, rate: 100 Mbps}
  devices:
    source: {role: source}
    r1: {role: receiver, compute: &rates {decrypt: 20 Mbps, inflate: 8 Mbps, network-coding: 4 Mbps}}
    h1: {role: helper, compute: *rates}
    h2: {role: helper, compute: *rates}
policy: [eacc-adaptive, work-stealing, eacc, no-cooperation]
workload: [decrypt, inflate, network-coding]
duration: 6s
seeds: 3
