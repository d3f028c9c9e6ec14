package eacc.runner.policy.adaptive;

import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;

/** The source's side of {@link Adaptive}: closes each round, and sends at the rates allotted. */
final class Pacer {
  /** What a path may hold before its processor's speed is known: so many packets, or bytes. */
  private static final int FIRST_PACKETS = 8;

  private static final int FIRST_BYTES = 4000;

  /** A receiver gets this many times as much, which fills TCP's first window. */
  private static final int OWN_FIRST = 4;

  /** The work that a receiver of large results has under way at least, to outlast a lump. */
  private static final double OWN_WORK_SECONDS = 1;

  private static final double MOST_OWN_WORK_SECONDS = 10;

  private final PolicyContext context;
  private final SourceView source;
  private final DeviceEstimate[] devices;
  private final Paths paths;
  private final Allocation allocation;
  private final Planner planner;
  private final Bursts bursts;
  private final long firstPackets;

  /** For each path, the packets that are due; negative after a burst that was rounded up. */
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
    bursts = new Bursts(context.parameters().packetBytes());
    firstPackets = (long) Math.max(2, Math.min(FIRST_PACKETS, bursts.packets(FIRST_BYTES)));
    Stations stations = new Stations(context);
    devices = new DeviceEstimate[context.devices()];
    for (int device = 0; device < devices.length; device++) {
      boolean receives = false;
      for (int flow = 0; flow < source.flows(); flow++) {
        receives |= context.receiver(flow) == device;
      }
      devices[device] =
          new DeviceEstimate(stations.between(context.source(), device), receives, bursts);
    }
    paths = new Paths(context, source, stations, devices);
    allocation = new Allocation(context, source, paths, devices, bursts);
    planner = new Planner(context, stations, paths, devices, allocation, bursts);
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
    double packetsPerTick = allocation.rate(path) * Adaptive.TICK_MICROS / 1e6;
    long until = tick + (savingAirtime ? bursts.ticksCovered(tick, packetsPerTick) : 1);
    long ticks = Math.max(0, Math.min(until - covered[path], Adaptive.TICKS));
    covered[path] = Math.max(covered[path], until);
    return ticks * Adaptive.TICK_MICROS / 1e6;
  }

  private void sendBursts() {
    for (int path = 0; path < owed.length; path++) {
      double seconds = burstSeconds(path);
      if (source.ready(path)) {
        long packets =
            devices[paths.processor(path)].processor.measured()
                ? Math.max(burst(path, seconds), ownWork(path))
                : firstBurst(path);
        devices[source.device(path)].sent += packets > 0 ? source.feed(path, packets) : 0;
      }
    }
  }

  /** Doubles in each round trip, which is how the processor's speed comes to be known. */
  private long firstBurst(int path) {
    long sent = devices[source.device(path)].sent;
    if (source.direct(path)) {
      long socket = planner.besideOthers() ? (long) bursts.packets(OthersQueue.SOCKET_BYTES) : 0;
      long doubling = OWN_FIRST * firstPackets + 2 * sent - 3 * source.outstanding(path);
      return Math.max(doubling, socket - sent);
    }
    return source.relays(path) || sent > 0 ? 0 : firstPackets;
  }

  private long burst(int path, double seconds) {
    owed[path] += allocation.rate(path) * seconds;
    if (seconds == 0 && !bursts.outgrown(tick, owed[path])) {
      return 0;
    }
    long due = Math.max(0, (long) owed[path]);
    long packets = savingAirtime ? bursts.roundUp(due) : due;
    owed[path] = Math.max(-2 * bursts.frame(), owed[path] - packets);
    return packets;
  }

  /** What a receiver of large results lacks of its own work. */
  private long ownWork(int path) {
    if (!source.direct(path) || !allocation.lumpy()) {
      return 0;
    }
    int device = source.device(path);
    double ahead = Math.min(OWN_WORK_SECONDS + 2 * lumpSeconds, MOST_OWN_WORK_SECONDS);
    double floor = devices[device].processor.pace(source.creditRate(device)) * ahead;
    return (long) Math.ceil(floor) - source.outstanding(path);
  }
}
