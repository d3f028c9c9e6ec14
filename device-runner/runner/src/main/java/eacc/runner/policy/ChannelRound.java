package eacc.runner.policy;

/** What one of {@link Adaptive}'s rounds says about the channel's capacity. */
final class ChannelRound {
  /** Packets that wait between two devices for this long prove the channel full. */
  private static final double SURE_SECONDS = 0.01;

  /** How far off the load may be when some counters are from an earlier round. */
  private static final double LATE_SHARE = 0.15;

  /** A round of tests counts as full only if it was less likely than this with room. */
  private static final double CLEAR_CHANCE = 0.06;

  /** The packets a second that each station carried. */
  final double[] packets;

  /** The share by which their load may be off. */
  final double unsureShare;

  /** The chance that packets would have seemed to wait for the channel, had there been room. */
  final double chanceWithRoom;

  private final boolean sure;

  /** For each link, its rate while it worked, and its part of the queueing in seconds. */
  private final double[] rates;

  private final double[] waits;
  private double queueingAboveNoise;
  private boolean full;

  /**
   * Notes a round in which something crossed the channel.
   *
   * @param tested whether links were tested in it
   * @param complete whether every device's counters were this round's
   */
  ChannelRound(
      Traffic traffic,
      DeviceEstimate[] devices,
      AirtimeBudget budget,
      boolean tested,
      boolean complete) {
    packets = traffic.packets.clone();
    unsureShare = traffic.unsureLoad() / traffic.load + (complete ? 0 : LATE_SHARE);
    rates = new double[devices.length];
    waits = new double[devices.length];
    double chance = 1;
    for (int i = 0; i < devices.length; i++) {
      DeviceEstimate device = devices[i];
      chance *= device.present ? device.link.chanceWithRoom() : 1;
      rates[i] = device.downloaded / Math.max(0.1, device.uptime);
      waits[i] = traffic.cost(device) * device.queue.congestion() / traffic.load;
    }
    // No link's limit holds packets back between a helper and a receiver.
    sure = Math.min(traffic.passing, traffic.earlierPassing) > SURE_SECONDS * traffic.load;
    chanceWithRoom = sure ? 0 : chance;
    double queueing = traffic.queueing();
    queueingAboveNoise = queueing - budget.noise();
    full = sure || (budget.wasFull(queueing) && (!tested || chance < CLEAR_CHANCE));
  }

  /** Whether packets seemed to wait for the channel all through it. */
  boolean full() {
    return full;
  }

  /** Discounts a backlog that a newly found limit explains. Returns whether that changes much. */
  boolean reconsider(int device, LinkLimit link) {
    if (sure || !full || waits[device] == 0 || !link.explains(rates[device])) {
      return false;
    }
    queueingAboveNoise -= waits[device];
    waits[device] = 0;
    full = queueingAboveNoise >= 0;
    return !full;
  }
}
