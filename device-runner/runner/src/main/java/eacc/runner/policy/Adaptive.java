package eacc.runner.policy;

import org.jspecify.annotations.Nullable;

/**
 * {@code eacc-adaptive}. It assumes nothing about where packets queue, and reads no declared rate.
 *
 * <p>Ten times a second, every device sends its {@link Counters}. From those the source learns what
 * each processor and link can do ({@link DeviceEstimate}), how much the channel carries ({@link
 * AirtimeBudget}) and what each station costs of it ({@link AirtimeCosts}). The {@link Allocation}
 * then solves the paper's problem for those estimates, and the source paces each path at its share.
 * Packets leave in bursts, since a radio carries few large frames better than many small ones.
 */
final class Adaptive implements Policy {
  static final long ROUND_MICROS = 100_000;

  /** Packets leave once in each tick of a round. */
  static final int TICKS = 5;

  static final long TICK_MICROS = ROUND_MICROS / TICKS;

  /** Less than this leaves much of a burst's last frame empty, so such a burst waits for more. */
  private static final int SMALL_BURST_BYTES = 7000;

  /** A path with less than this in a tick sends only once a round. */
  static final int TINY_BURST_BYTES = 2000;

  /** A lone receiver has nothing to choose. */
  private final Download alone = new Download(Help.NOTHING);

  private @Nullable PolicyContext context;
  private @Nullable Pacer pacer;
  private @Nullable Reporter reporter;

  /**
   * How many ticks the burst that leaves in a tick is for. Small ones leave twice a round, or once.
   */
  static int ticksCovered(long tick, double bytesPerTick) {
    if (bytesPerTick >= SMALL_BURST_BYTES) {
      return 1;
    }
    if (bytesPerTick > 0 && bytesPerTick < TINY_BURST_BYTES) {
      return tick % TICKS == 0 ? TICKS : 0;
    }
    return tick % TICKS == 0 ? 2 : tick % TICKS == 2 ? 3 : 0;
  }

  /** Whether a path that was to send once this round has gathered enough for a second burst. */
  static boolean outgrown(long tick, double bytes) {
    return tick % TICKS == 2 && bytes > 3 * TINY_BURST_BYTES;
  }

  @Override
  public boolean quietWhenIdle() {
    return true;
  }

  @Override
  public Help help() {
    return Help.EITHER;
  }

  /** Acknowledgements share a frame with the counters. */
  @Override
  public long acknowledgementMicros() {
    return context == null
        ? alone.acknowledgementMicros()
        : reporter != null && reporter.justReported() ? 0 : 2 * ROUND_MICROS;
  }

  @Override
  public void start(PolicyContext trial) {
    context = trial.devices() > 2 ? trial : null;
    reporter = context == null ? null : new Reporter(context);
  }

  @Override
  public void schedule(SourceView source, long now) {
    if (context == null) {
      alone.schedule(source, now);
      return;
    }
    if (pacer == null) {
      pacer = new Pacer(context, source);
    }
    pacer.schedule(now);
  }

  @Override
  public void delivered(SourceView source, int path, int packets, long sentAt, long now) {
    if (context == null) {
      alone.delivered(source, path, packets, sentAt, now);
    } else if (pacer != null) {
      pacer.delivered(path, now - sentAt);
    }
  }

  @Override
  public void received(int from, byte[] message, long now) {
    if (pacer != null) {
      pacer.heard(from, message, now);
    } else if (reporter != null) {
      reporter.saveAirtime(message.length == 1 && message[0] == 1);
    }
  }

  @Override
  public void observe(DeviceView device, long now) {
    if (reporter != null) {
      reporter.observe(device, now);
    }
  }

  @Override
  public int forwardLimit(double held) {
    return reporter == null || reporter.forwarding() ? Integer.MAX_VALUE : 0;
  }
}
