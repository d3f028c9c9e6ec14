# Three Android emulators, as scripts/emulator-job starts them. This checks the path to phones, from
# deployment to the report. The devices are paced, so the rates are emulated and describe no phone.
name: emulators
testbed:
  name: emulators
  network:
    scenario: wifi-direct
    join: relay             # emulators cannot reach each other, so the host carries their traffic
  devices:
    source: {role: source, adb: emulator-5554}
    r1: {role: receiver, adb: emulator-5556, compute: 1.5 Mbps}
    h1: {role: helper, adb: emulator-5558, compute: 1.5 Mbps}
duration: 10s
seeds: 3
policy: [eacc, cooperation, no-cooperation]
workload: linear
expect:
  - {policy: eacc, at-least: 1.5, times: no-cooperation}
