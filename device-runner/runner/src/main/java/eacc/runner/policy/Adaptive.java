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
  static final long BURST_MICROS = 20_000;

  /** A helper with this much to pass on does not wait for the next burst. */
  private static final int LARGE_BURST_BYTES = 1 << 16;

  /** A lone receiver has nothing to choose. */
  private final Download alone = new Download(Help.NOTHING);

  private @Nullable PolicyContext context;
  private @Nullable Pacer pacer;
  private long round;
  private long nextBurst = BURST_MICROS / 2;
  private boolean forwarding;

  @Override
  public Help help() {
    return Help.EITHER;
  }

  @Override
  public long acknowledgementMicros() {
    return Download.ACKNOWLEDGEMENT_MICROS;
  }

  @Override
  public void start(PolicyContext trial) {
    context = trial.devices() > 2 ? trial : null;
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
    }
  }

  @Override
  public void received(int from, byte[] message, long now) {
    if (pacer != null) {
      pacer.heard(from, Counters.of(message), now);
    }
  }

  /** Helpers send halfway between the source's bursts. */
  @Override
  public void observe(DeviceView device, long now) {
    PolicyContext trial = context;
    if (trial == null) {
      return;
    }
    if (now / ROUND_MICROS > round) {
      round = now / ROUND_MICROS;
      trial.send(trial.source(), Counters.of(round, device, trial).bytes());
    }
    double results = 0;
    for (int flow = 0; flow < device.flows(); flow++) {
      results += trial.receiver(flow) == trial.self() ? 0 : device.released(flow);
    }
    forwarding =
        now >= nextBurst || results * trial.parameters().packetBytes() >= LARGE_BURST_BYTES;
    while (nextBurst <= now) {
      nextBurst += BURST_MICROS;
    }
    trial.wakeAt(Math.min(nextBurst, (round + 1) * ROUND_MICROS));
  }

  @Override
  public int forwardLimit(double held) {
    return forwarding ? Integer.MAX_VALUE : 0;
  }
}
