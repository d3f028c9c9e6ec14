package eacc.runner.policy;

import java.util.ArrayList;
import java.util.List;

/**
 * A device's side of {@link Adaptive}: sends its counters each round, and its results in bursts.
 */
final class Reporter {
  /** A helper with this much to pass on does not wait for the next burst. */
  private static final int LARGE_BURST_BYTES = 1 << 16;

  private final PolicyContext context;
  private final long[] told;
  private final long[] toldRaw;
  private long round;
  private long nextBurst;
  private boolean forwarding;
  private boolean longBursts;

  Reporter(PolicyContext context) {
    this.context = context;
    told = new long[context.devices()];
    toldRaw = new long[told.length];
  }

  /** The counters are read just before a burst, when the least is under way. */
  void observe(DeviceView device, long now) {
    if (now / Adaptive.ROUND_MICROS > round) {
      round = now / Adaptive.ROUND_MICROS;
      context.send(context.source(), count(device).bytes());
    }
    double results = 0;
    for (int flow = 0; flow < device.flows(); flow++) {
      results += context.receiver(flow) == context.self() ? 0 : device.released(flow);
    }
    forwarding =
        now >= nextBurst || results * context.parameters().packetBytes() >= LARGE_BURST_BYTES;
    nextBurst = Adaptive.nextBurst(now, longBursts);
    context.wakeAt(nextBurst);
  }

  void useLongBursts(boolean wanted) {
    longBursts = wanted;
  }

  boolean forwarding() {
    return forwarding;
  }

  private Counters count(DeviceView device) {
    double waiting = 0;
    long forwarded = 0;
    boolean receives = false;
    for (int flow = 0; flow < device.flows(); flow++) {
      waiting += device.unprocessed(flow) + device.processed(flow) / device.alpha();
      forwarded += device.forwarded(flow);
      receives |= context.receiver(flow) == context.self();
    }
    List<Counters.Help> help = new ArrayList<>();
    for (int i = 0; receives && i < told.length && help.size() < Counters.MOST_HELPERS; i++) {
      int from = (int) ((i + round * Counters.MOST_HELPERS) % told.length);
      long fresh = device.arrived(from) - told[from];
      if (from != context.source() && fresh > 0) {
        long raw = device.arrivedRaw(from) - toldRaw[from];
        help.add(new Counters.Help(from, fresh - raw, raw));
        told[from] += fresh;
        toldRaw[from] += raw;
      }
    }
    return new Counters(
        round,
        device.arrived(context.source()),
        device.finished(),
        device.busyMicros(),
        Math.round(waiting),
        forwarded,
        device.alpha(),
        help);
  }
}
