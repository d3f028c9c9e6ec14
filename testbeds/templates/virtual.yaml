# yaml-language-server: $schema=../../schemas/testbed.schema.json
#
# Virtual devices: each is a process on this computer, and talks to the others over real TCP.
name: virtual
network:
  scenario: wifi-direct  # wifi-direct | wifi | cellular
  rate: 20 Mbps          # the one radio channel; none for no limit
  # model: ideal         # the paper's channel, without Wi-Fi's overheads
  # queues: shared       # shared | per-station (the default) | airtime-fair
devices:
  source:
    role: source
  r1:
    role: receiver       # source | receiver | helper | [receiver, helper]
    compute: 1.5 Mbps    # of input; or by workload: {linear: 6 Mbps, quadratic: 1.5 Mbps}
    battery: 80%         # at the start; below 40% a device processes nothing
    # link: 5 Mbps       # caps what it gets from the source; none for no link
  h1:
    role: helper
    compute: 1.5 Mbps
    # wifi-rate: 7 Mbps  # a distant device, whose packets take longer
