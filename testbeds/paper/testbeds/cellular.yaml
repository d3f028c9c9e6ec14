# The three devices of the paper's Example 1, which gives their link and processing rates. The rate
# of the channel between them is assumed.
name: cellular
network:
  scenario: cellular
  rate: 20 Mbps
  model: ideal
devices:
  source: {role: source}
  r1: {role: receiver, compute: 0.5 Mbps, link: 1 Mbps, note: "Rates from the paper's example. Not measured."}
  h1: {role: helper, compute: 0.5 Mbps, link: 1 Mbps, note: "Rates from the paper's example. Not measured."}
  h2: {role: helper, compute: 0.5 Mbps, link: 1 Mbps, note: "Rates from the paper's example. Not measured."}
