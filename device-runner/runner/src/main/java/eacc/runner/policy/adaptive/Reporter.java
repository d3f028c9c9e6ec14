package eacc.runner.policy.adaptive;

import eacc.runner.policy.DeviceView;
import eacc.runner.policy.Policy;
import eacc.runner.policy.PolicyContext;
import java.util.ArrayList;
import java.util.List;

/**
 * A device's side of {@link Adaptive}: sends its counters each round, and its results in bursts.
 */
final class Reporter {
  /** A helper with this much to pass on does not wait for the next burst. */
  private static final int LARGE_BURST_BYTES = 1 << 16;

  /** What does not fill its frames leaves only in every third round. */
  private static final int REMAINDER_ROUNDS = 3;

  private final PolicyContext context;
  private final Bursts bursts;
  private final long[] told;
  private final long[] toldRaw;
  private long round;
  private long tick;
  private final long[] downloaded = new long[Adaptive.TICKS];
  private Counters last = Counters.START;
  private boolean wasIdle;
  private boolean started;
  private int ownFlow = Policy.NONE;
  private double packetsPerTick;
  private boolean forwarding;
  private boolean justReported;
  private boolean savingAirtime;

  Reporter(PolicyContext context) {
    this.context = context;
    bursts = new Bursts(context.parameters().packetBytes());
    told = new long[context.devices()];
    toldRaw = new long[told.length];
  }

  /** The counters are read just before a burst, when the least is under way. */
  void observe(DeviceView device, long now) {
    for (int flow = 0; !started && flow < device.flows(); flow++) {
      ownFlow = context.receiver(flow) == context.self() ? flow : ownFlow;
    }
    started = true;
    boolean newTick = now / Adaptive.TICK_MICROS > tick;
    for (; tick < now / Adaptive.TICK_MICROS; tick++) {
      System.arraycopy(downloaded, 1, downloaded, 0, downloaded.length - 1);
      downloaded[downloaded.length - 1] = device.arrived(context.source());
    }
    justReported = now / Adaptive.ROUND_MICROS > round;
    if (justReported) {
      round = now / Adaptive.ROUND_MICROS;
      Counters counters = count(device);
      // One idle round is reported, so that the source knows why no more counters come.
      boolean idle = ownFlow == Policy.NONE && counters.idleSince(last);
      if (!idle || !wasIdle) {
        context.send(context.source(), counters.bytes());
      }
      wasIdle = idle;
      last = counters;
    }
    double results = 0;
    for (int flow = 0; flow < device.flows(); flow++) {
      results += flow == ownFlow ? 0 : device.released(flow);
    }
    // Every other device sends a tick later, since the more radios contend, the more they collide.
    long turn = tick + Adaptive.TICKS - ((context.self() + context.seed()) & 1);
    boolean due =
        newTick
            && (!savingAirtime
                || bursts.ticksCovered(turn, packetsPerTick) > 0
                || bursts.outgrown(turn, results));
    forwarding = due || results >= bursts.packets(LARGE_BURST_BYTES);
    context.wakeAt((tick + 1) * Adaptive.TICK_MICROS);
  }

  void saveAirtime(boolean wanted) {
    savingAirtime = wanted;
  }

  boolean justReported() {
    return justReported;
  }

  /** How many of the packets that are ready for one receiver to pass on now. */
  int forwardLimit(double ready) {
    if (!forwarding) {
      return 0;
    }
    long whole = bursts.roundDown((long) ready);
    boolean all =
        !savingAirtime || whole == (long) ready || (whole == 0 && round % REMAINDER_ROUNDS == 0);
    return all ? Integer.MAX_VALUE : (int) whole;
  }

  private Counters count(DeviceView device) {
    double waiting = 0;
    long forwarded = 0;
    for (int flow = 0; flow < device.flows(); flow++) {
      waiting += device.unprocessed(flow) + device.processed(flow) / device.alpha();
      forwarded += device.forwarded(flow);
    }
    List<Counters.Help> help = new ArrayList<>();
    for (int i = 0;
        ownFlow != Policy.NONE && i < told.length && help.size() < Counters.MOST_HELPERS;
        i++) {
      int from = (int) ((i + round * Counters.MOST_HELPERS) % told.length);
      long fresh = device.arrived(from) - told[from];
      if (from != context.source() && fresh > 0) {
        long raw = device.arrivedRaw(from) - toldRaw[from];
        help.add(new Counters.Help(from, fresh - raw, raw));
        told[from] += fresh;
        toldRaw[from] += raw;
      }
    }
    packetsPerTick = (forwarded - last.forwarded()) * Math.max(1, device.alpha()) / Adaptive.TICKS;
    return new Counters(
        round,
        downloaded.clone(),
        device.finished(),
        device.busyMicros(),
        Math.round(waiting),
        forwarded,
        device.alpha(),
        help);
  }
}
