package eacc.runner.policy.adaptive;

/** What {@link Adaptive} has learnt of one device's processor. Rates are in packets a second. */
final class ProcessorEstimate {
  /** The work to keep in front of a processor when its packets arrive on time. */
  private static final double RESERVE_SECONDS = 0.02;

  private static final double LARGEST_RESERVE_SECONDS = 0.4;

  /** The share of an enlarged reserve that each round takes back. */
  private static final double SHRINKING = 0.085;

  /** The reserve also covers this many swings of the backlog. Each round forgets some of one. */
  private static final double SWINGS = 2.8;

  private static final double SWING_KEPT = 0.9;

  private final DeviceEstimate device;
  private Counters last = Counters.START;
  private Counters timedFrom = Counters.START;
  private double speed;
  private double earlierBacklog;
  private double usualBacklog;

  /** How far the backlog has lately been from the usual one. */
  private double swing;

  private double reserveSeconds = RESERVE_SECONDS;
  private int fullRounds;

  ProcessorEstimate(DeviceEstimate device) {
    this.device = device;
  }

  /** Takes new counters, once the device's estimate has. */
  void read(Counters next) {
    long packets = next.finished() - timedFrom.finished();
    long micros = next.busyMicros() - timedFrom.busyMicros();
    if (packets > 0 && (micros >= 20_000 || speed == 0 || packets > 1000)) {
      speed = 1e6 * packets / Math.max(1, micros);
      timedFrom = next;
    }
    // A processor that idled though it was sent all that it can take needs a larger reserve.
    double idle =
        device.seconds - (next.busyMicros() - last.busyMicros()) / 1e6 - 2 / Math.max(1, speed);
    reserveSeconds +=
        fullRounds > 2 && idle > 0.003 && device.backlog + earlierBacklog > 0
            ? idle
            : SHRINKING * (RESERVE_SECONDS - reserveSeconds);
    reserveSeconds = Math.min(reserveSeconds, LARGEST_RESERVE_SECONDS);
    usualBacklog += (device.backlog - usualBacklog) / 4;
    swing = Math.max(SWING_KEPT * swing, Math.abs(device.backlog - usualBacklog));
    earlierBacklog = device.backlog;
    last = next;
  }

  /** Takes whether the allocation gave it all that it can do. */
  void allotted(boolean full) {
    fullRounds = full ? fullRounds + 1 : 0;
  }

  boolean full() {
    return fullRounds > 0;
  }

  boolean measured() {
    return speed > 0;
  }

  double alpha() {
    return last.alpha();
  }

  /** What it and the device's credits allow. */
  double pace(double creditRate) {
    return Math.min(speed, creditRate / alpha());
  }

  /** What to send it: its speed, corrected towards a small reserve of work. */
  double room(double creditRate, double correctionSeconds) {
    double rate = pace(creditRate);
    double reserve = 1 + rate * Math.max(reserveSeconds, 4 * device.outages.waitSeconds());
    reserve = Math.max(reserve, Math.min(SWINGS * swing, rate * LARGEST_RESERVE_SECONDS));
    // Packets that the network holds up for longer than usual are about to join those that wait,
    // unless the link lets them through no faster than they are processed.
    double coming = device.link.usable() < 1.1 * rate ? 0 : device.backlog - usualBacklog;
    double correction = (reserve - last.waiting() - coming) / correctionSeconds;
    return Math.max(0, rate + Math.min(correction, rate / 4));
  }
}
