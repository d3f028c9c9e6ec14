package eacc.runner.policy;

/**
 * Divides the packets that wait for a device between its link's own limits and the channel. A link
 * with a known limit is kept backlogged whenever it is wanted in full, and counts as congested only
 * by what it delivers below that limit.
 */
final class LinkBacklog {
  private static final double DEFICIT_KEPT = 0.9;
  private static final int SHORTFALL_ROUNDS = 10;

  private final DeviceEstimate device;
  private final LinkLimit link;

  /** The packets by which it has lately fallen short of its limit. */
  private double deficit;

  /** The part of the backlog that is there on purpose, or because of outages. */
  private double kept;

  /** The rate by which it usually falls short, since a full channel hides some of its outages. */
  private double usualShortfall;

  LinkBacklog(DeviceEstimate device, LinkLimit link) {
    this.device = device;
    this.link = link;
  }

  /** Takes a round in which the link delivered at this rate while it worked. */
  void divide(double rate) {
    boolean wanted = link.wantedInFull();
    double shortfall =
        wanted ? (0.99 * link.expected() - device.downloaded) * DeviceEstimate.ROUND : 0;
    deficit = (shortfall > 1 ? DEFICIT_KEPT : 0.4) * deficit + shortfall;
    deficit = Math.max(0, Math.min(device.backlog, deficit));
    kept = wanted || rate > 0.95 * link.peakRate() ? device.backlog - deficit : fading();
    usualShortfall +=
        wanted && device.outages.frequent()
            ? (link.expected() - device.downloaded - usualShortfall) / SHORTFALL_ROUNDS
            : -usualShortfall;
  }

  /** Takes a round in which the link was out throughout. */
  void stalled() {
    kept = Math.max(0, device.backlog - deficit);
  }

  void limitChanged() {
    deficit = 0;
    kept = link.known() ? device.backlog : fading();
  }

  /** What still counts as the link's own backlog, once it is no longer at its limit. */
  private double fading() {
    return Math.min(device.backlog, Math.max(kept / 2, device.outages.heldUp()));
  }

  boolean caughtUp() {
    return deficit == 0;
  }

  /** The packets that wait for the channel. */
  double congestion() {
    return Math.max(0, device.backlog - kept);
  }

  /** The packets that the channel kept from it in the last round, by the limit that it had then. */
  double waitingNow() {
    double missed = Math.max(0, 0.97 * link.expected() - device.downloaded) * DeviceEstimate.ROUND;
    return link.wantedInFull()
        ? Math.min(device.backlog, missed)
        : Math.max(0, device.backlog - device.outages.heldUp());
  }

  /** By how much outages kept the last round's rate below what the allocation counts on. */
  double postponed() {
    return link.wantedInFull()
        ? link.limit() - link.expected() + Math.max(0, usualShortfall)
        : device.postponed;
  }

  /**
   * What to send on top of the rate allotted, which may be negative: it keeps the backlog right.
   */
  double topUp(double keepSeconds, double correctionSeconds) {
    double seconds = keepSeconds + 0.3 * (1 - device.outages.availability());
    return (link.wantedInFull()
            ? 2 + link.peakRate() * seconds - device.backlog
            : Math.min(0, device.outages.heldUp() - kept))
        / correctionSeconds;
  }
}
