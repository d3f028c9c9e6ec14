# Nexus 5 phones, and Nexus 7 tablets from the second helper on.
#
# Every rate here is assumed, not measured. The paper gives one rate, about 1.5 Mbps for quadratic
# on a Nexus 7, and says that processors limit every workload. For your own, run eacc calibrate.
name: two-receivers
network:
  scenario: wifi-direct
  rate: 20 Mbps
  model: ideal
devices:
  source: {role: source}
  r1:
    role: receiver
    compute: {constant: 3.6 Mbps, linear: 2.6 Mbps, quadratic: 1.8 Mbps}
    note: "Assumed Nexus 5: about 1.2 times the Nexus 7. Not measured."
  r2:
    role: receiver
    compute: {constant: 3.6 Mbps, linear: 2.6 Mbps, quadratic: 1.8 Mbps}
    note: "Assumed Nexus 5: about 1.2 times the Nexus 7. Not measured."
  h1:
    role: helper
    compute: {constant: 3.6 Mbps, linear: 2.6 Mbps, quadratic: 1.8 Mbps}
    note: "Assumed Nexus 5: about 1.2 times the Nexus 7. Not measured."
  h2:
    role: helper
    compute: {constant: 3 Mbps, linear: 2.2 Mbps, quadratic: 1.5 Mbps}
    note: "Assumed Nexus 7: quadratic matches the paper, the other rates are chosen. Not measured."
  h3:
    role: helper
    compute: {constant: 3 Mbps, linear: 2.2 Mbps, quadratic: 1.5 Mbps}
    note: "Assumed Nexus 7: quadratic matches the paper, the other rates are chosen. Not measured."
