# Nexus 5 phones, and Nexus 7 tablets from the third helper on.
#
# Every rate here is assumed, not measured. The paper gives one figure, about 1.5 Mbps for quadratic
# on a Nexus 7. To measure your own devices, run eacc calibrate.
name: one-receiver
network:
  scenario: wifi-direct
  rate: 20 Mbps
devices:
  source: {role: source}
  r1:
    role: receiver
    compute: {constant: 6 Mbps, linear: 3.75 Mbps, quadratic: 2.25 Mbps}
    note: "Assumed Nexus 5: 1.5 times the Nexus 7, as their clock rates are. Not measured."
  h1:
    role: helper
    compute: {constant: 6 Mbps, linear: 3.75 Mbps, quadratic: 2.25 Mbps}
    note: "Assumed Nexus 5: 1.5 times the Nexus 7, as their clock rates are. Not measured."
  h2:
    role: helper
    compute: {constant: 6 Mbps, linear: 3.75 Mbps, quadratic: 2.25 Mbps}
    note: "Assumed Nexus 5: 1.5 times the Nexus 7, as their clock rates are. Not measured."
  h3:
    role: helper
    compute: {constant: 4 Mbps, linear: 2.5 Mbps, quadratic: 1.5 Mbps}
    note: "Assumed Nexus 7: quadratic matches the paper, the other rates are chosen. Not measured."
  h4:
    role: helper
    compute: {constant: 4 Mbps, linear: 2.5 Mbps, quadratic: 1.5 Mbps}
    note: "Assumed Nexus 7: quadratic matches the paper, the other rates are chosen. Not measured."
