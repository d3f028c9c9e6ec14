package eacc.runner.policy;

/** The source's side of {@link Adaptive}: closes each round, and sends at the rates allotted. */
final class Pacer {
  /** What a path may hold before its processor's speed is known. */
  private static final int FIRST_PACKETS = 8;

  /**
   * Results this much larger than their packets cross in lumps that pass for congestion. Cutting
   * the receiver's own packets would then lose much and free almost no airtime.
   */
  static final double LARGE_ALPHA = 4;

  /** The work that such a receiver has under way at least, to outlast a lump. */
  private static final double OWN_WORK_SECONDS = 1;

  private static final double MOST_OWN_WORK_SECONDS = 10;

  private final PolicyContext context;
  private final SourceView source;
  private final DeviceEstimate[] devices;
  private final Paths paths;
  private final Allocation allocation;
  private final Planner planner;
  private final double[] owed;
  private double lumpSeconds;
  private boolean savingAirtime;
  private long tick;

  /** For each path, the first tick that it has had no packets for. */
  private final long[] covered;

  private long closedRound;

  Pacer(PolicyContext context, SourceView source) {
    this.context = context;
    this.source = source;
    Stations stations = new Stations(context);
    devices = new DeviceEstimate[context.devices()];
    for (int device = 0; device < devices.length; device++) {
      boolean receives = false;
      for (int flow = 0; flow < source.flows(); flow++) {
        receives |= context.receiver(flow) == device;
      }
      devices[device] = new DeviceEstimate(stations.between(context.source(), device), receives);
    }
    paths = new Paths(context, source, stations, devices);
    allocation = new Allocation(context, source, paths, devices);
    planner = new Planner(context, stations, paths, devices, allocation);
    owed = new double[source.paths()];
    covered = new long[owed.length];
  }

  void heard(int device, byte[] counters, long now) {
    devices[device].heard(Counters.of(counters, devices.length), now);
  }

  /** Remembers the longest recent round trip through a helper. */
  void delivered(int path, long tripMicros) {
    lumpSeconds = source.direct(path) ? lumpSeconds : Math.max(lumpSeconds, tripMicros / 1e6);
  }

  void schedule(long now) {
    boolean newTick = now / Adaptive.TICK_MICROS > tick;
    while (tick < now / Adaptive.TICK_MICROS) {
      tick++;
      for (DeviceEstimate device : devices) {
        device.endTick(tick);
      }
    }
    if (closedRound < tick / Adaptive.TICKS && answered(closedRound + 1, now)) {
      closedRound++;
      lumpSeconds *= 0.995;
      settleEarlyBursts(-1);
      planner.closeRound(closedRound);
      settleEarlyBursts(1);
      chooseBursts();
    }
    if (newTick || closedRound == 0) {
      sendBursts();
    }
    context.wakeAt((tick + 1) * Adaptive.TICK_MICROS);
  }

  /** A burst that left for later ticks too is owed at the new rate, less the old one. */
  private void settleEarlyBursts(int sign) {
    for (int path = 0; path < owed.length; path++) {
      owed[path] +=
          sign
              * allocation.rate(path)
              * Math.max(0, covered[path] - tick - 1)
              * Adaptive.TICK_MICROS
              / 1e6;
    }
  }

  private void chooseBursts() {
    if (savingAirtime != planner.recentlyFull()) {
      savingAirtime = !savingAirtime;
      for (int device = 0; device < devices.length; device++) {
        if (devices[device].present) {
          context.send(device, new byte[] {(byte) (savingAirtime ? 1 : 0)});
        }
      }
    }
  }

  private boolean answered(long round, long now) {
    for (DeviceEstimate device : devices) {
      if (device.present && device.awaited(round, now)) {
        return false;
      }
    }
    return true;
  }

  /** The time that a path's burst is for: until its next, and whatever a late one has missed. */
  private double burstSeconds(int path) {
    double bytesPerTick =
        allocation.rate(path) * context.parameters().packetBytes() * Adaptive.TICK_MICROS / 1e6;
    long until = tick + (savingAirtime ? Adaptive.ticksCovered(tick, bytesPerTick) : 1);
    long ticks = Math.max(0, Math.min(until - covered[path], Adaptive.TICKS));
    covered[path] = Math.max(covered[path], until);
    return ticks * Adaptive.TICK_MICROS / 1e6;
  }

  private void sendBursts() {
    for (int path = 0; path < owed.length; path++) {
      DeviceEstimate device = devices[source.device(path)];
      double seconds = burstSeconds(path);
      long packets;
      if (!source.ready(path)) {
        packets = 0;
      } else if (!devices[paths.processor(path)].measured()) {
        // Doubles in each round trip, which is how the processor's speed comes to be known.
        long delivered = source.direct(path) ? device.sent - source.outstanding(path) : 0;
        packets =
            source.relays(path) || (device.sent > 0 && !source.direct(path))
                ? 0
                : FIRST_PACKETS + 2 * delivered - source.outstanding(path);
      } else {
        owed[path] += allocation.rate(path) * seconds;
        boolean due =
            seconds > 0 || Adaptive.outgrown(tick, owed[path] * context.parameters().packetBytes());
        packets = due ? Math.max(0, (long) owed[path]) : 0;
        owed[path] = due ? Math.max(0, owed[path] - packets) : owed[path];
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
