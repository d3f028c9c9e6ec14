package eacc.runner.policy;

/** The source's side of {@link Adaptive}: closes each round, and sends at the rates allotted. */
final class Pacer {
  /** A round closes without a device's counters once they are this much later than usual. */
  private static final long PATIENCE_MICROS = 150_000;

  /** What a path may hold before its processor's speed is known. */
  private static final int FIRST_PACKETS = 8;

  /**
   * Results this much larger than their packets cross in lumps that pass for congestion. Cutting
   * the receiver's own packets would then lose much and free almost no airtime.
   */
  private static final double LARGE_ALPHA = 4;

  /** The work that such a receiver has under way at least, to outlast a lump. */
  private static final double OWN_WORK_SECONDS = 1;

  private static final double MOST_OWN_WORK_SECONDS = 10;

  private final PolicyContext context;
  private final SourceView source;
  private final DeviceEstimate[] devices;
  private final Allocation allocation;
  private final AirtimeBudget budget;
  private final double[] owed;
  private double lumpSeconds;
  private long nextBurst;
  private long coveredUntil;
  private boolean longBursts;
  private long openRound;
  private long closedRound;

  Pacer(PolicyContext context, SourceView source) {
    this.context = context;
    this.source = source;
    devices = new DeviceEstimate[context.devices()];
    for (int device = 0; device < devices.length; device++) {
      devices[device] = new DeviceEstimate(context.stations(context.source(), device));
    }
    allocation = new Allocation(context, source, devices);
    budget = new AirtimeBudget(context, devices, allocation);
    owed = new double[source.paths()];
  }

  void heard(int device, Counters counters, long now) {
    devices[device].heard(counters, now);
  }

  /** Remembers the longest recent round trip through a helper. */
  void delivered(int path, long tripMicros) {
    lumpSeconds = source.direct(path) ? lumpSeconds : Math.max(lumpSeconds, tripMicros / 1e6);
  }

  void schedule(long now) {
    while (openRound < now / Adaptive.ROUND_MICROS) {
      openRound++;
      for (DeviceEstimate device : devices) {
        device.endRound(openRound);
      }
    }
    if (closedRound < openRound && answered(closedRound + 1, now)) {
      closedRound++;
      lumpSeconds *= 0.995;
      allocation.takeStock();
      budget.closeRound(closedRound);
      chooseBursts();
    }
    if (now >= nextBurst || closedRound == 0) {
      // A burst covers the time until the next, and whatever a late one has missed.
      nextBurst = Adaptive.nextBurst(now, longBursts);
      sendBurst(Math.min(nextBurst - coveredUntil, Adaptive.ROUND_MICROS) / 1e6);
      coveredUntil = nextBurst;
    }
    context.wakeAt(nextBurst);
  }

  private void chooseBursts() {
    if (longBursts != budget.recentlyFull()) {
      longBursts = !longBursts;
      for (int device = 0; device < devices.length; device++) {
        if (devices[device].present) {
          context.send(device, new byte[] {(byte) (longBursts ? 1 : 0)});
        }
      }
    }
  }

  private boolean answered(long round, long now) {
    for (DeviceEstimate device : devices) {
      if (device.present
          && !device.hasReported(round)
          && now < round * Adaptive.ROUND_MICROS + device.latencyMicros() + PATIENCE_MICROS) {
        return false;
      }
    }
    return true;
  }

  private void sendBurst(double seconds) {
    for (int path = 0; path < owed.length; path++) {
      DeviceEstimate device = devices[source.device(path)];
      long packets;
      if (!source.ready(path)) {
        packets = 0;
      } else if (!allocation.processor(path).measured()) {
        // Doubles in each round trip, which is how the processor's speed comes to be known.
        long delivered = source.direct(path) ? device.sent - source.outstanding(path) : 0;
        packets =
            device.sent > 0 && !source.direct(path)
                ? 0
                : FIRST_PACKETS + 2 * delivered - source.outstanding(path);
      } else {
        owed[path] += allocation.rate(path) * seconds;
        packets = (long) owed[path];
        owed[path] -= packets;
        if (source.direct(path) && allocation.alpha() > LARGE_ALPHA) {
          double ahead = Math.min(OWN_WORK_SECONDS + 2 * lumpSeconds, MOST_OWN_WORK_SECONDS);
          double floor = device.pace(source.creditRate(source.device(path))) * ahead;
          packets = Math.max(packets, (long) Math.ceil(floor) - source.outstanding(path));
        }
      }
      if (packets > 0) {
        device.sent += source.feed(path, packets);
      }
    }
  }
}
