package eacc.runner.policy;

/** The source's side of {@link Adaptive}: closes each round, and sends at the rates allotted. */
final class Pacer {
  /** A round closes without a device's counters once they are this much later than usual. */
  private static final long PATIENCE_MICROS = 150_000;

  /** What a path may hold before its processor's speed is known. */
  private static final int FIRST_PACKETS = 8;

  private final PolicyContext context;
  private final SourceView source;
  private final DeviceEstimate[] devices;
  private final Allocation allocation;
  private final AirtimeBudget budget;
  private final double[] owed;
  private long nextBurst;
  private long lastBurst = -Adaptive.BURST_MICROS;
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

  void schedule(long now) {
    while (openRound < now / Adaptive.ROUND_MICROS) {
      openRound++;
      for (DeviceEstimate device : devices) {
        device.endRound(openRound);
      }
    }
    if (closedRound < openRound && answered(closedRound + 1, now)) {
      closedRound++;
      allocation.takeStock();
      budget.closeRound(closedRound);
    }
    if (now >= nextBurst || closedRound == 0) {
      sendBurst(Math.min(now - lastBurst, Adaptive.ROUND_MICROS) / 1e6);
      lastBurst = now;
      nextBurst = now - now % Adaptive.BURST_MICROS + Adaptive.BURST_MICROS;
    }
    context.wakeAt(nextBurst);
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
      }
      if (packets > 0) {
        device.sent += source.feed(path, packets);
      }
    }
  }
}
