# Each seed draws one group: any scenario, 1 to 3 receivers and 0 to 8 helpers, with weak links,
# distant devices and outages among them. Rates are uniform in their logarithm.
name: random-groups
network:
  scenario: {one-of: [wifi-direct, wifi, cellular]}
  rate: {log-uniform: [10 Mbps, 300 Mbps]}
  queues: {one-of: [shared, per-station]}
devices:
  source: {role: source}
  r: &device
    role: receiver
    count: {uniform: [1, 2]}
    compute: {log-uniform: [1 Mbps, 100 Mbps]}
    link: {log-uniform: [5 Mbps, 1 Gbps]}
    wifi-rate: {one-of: [none, none, none, none, 10 Mbps, 40 Mbps]}
    availability: {one-of: [100%, 100%, 100%, 100%, 100%, 100%, 95%, 70%]}
  b: {<<: *device, role: [receiver, helper], count: {uniform: [0, 1]}}
  h: {<<: *device, role: helper, count: {uniform: [0, 8]}}
