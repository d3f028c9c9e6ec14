# yaml-language-server: $schema=../../schemas/testbed.schema.json
#
# Three phones in a Wi-Fi Direct group. "eacc init" writes such a file from the attached phones.
# To do it by hand, take the serials from "eacc devices", then run "eacc doctor phones.yaml".
name: phones
network:
  scenario: wifi-direct  # wifi-direct | wifi | cellular
  join: form             # form (a group) | existing (network) | relay (through this computer)
devices:
  source:
    role: source
    adb: SERIAL-1
  r1:
    role: receiver
    adb: SERIAL-2
    # compute: 1.5 Mbps  # slows it to the paper's phones; the results are then "emulated"
    # battery: 30%       # what the energy rule sees in place of the true level
  h1:
    role: helper
    adb: SERIAL-3
    # ssh: user@bench    # if it is plugged into another computer
    # gauge: {unit: mA, discharge: negative}  # if its current is misread
