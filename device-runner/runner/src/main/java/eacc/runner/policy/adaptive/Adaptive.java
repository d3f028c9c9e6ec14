package eacc.runner.policy.adaptive;

import eacc.runner.policy.DeviceView;
import eacc.runner.policy.Policy;
import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;
import eacc.runner.policy.builtin.Download;
import org.jspecify.annotations.Nullable;

/**
 * {@code eacc-adaptive}. It assumes nothing about where packets queue, and reads no declared rate.
 *
 * <p>Ten times a second, every device sends its {@link Counters}. From those the source learns what
 * each processor can do ({@link ProcessorEstimate}), which links have a limit and what each station
 * costs of the channel ({@link Hypotheses}). The {@link Allocation} then solves the paper's problem
 * for those estimates, within an {@link AirtimeBudget}, and the source paces each path at its
 * share, in {@link Bursts}.
 */
public final class Adaptive implements Policy {
  static final long ROUND_MICROS = 100_000;

  /** Packets leave once in each tick of a round. */
  static final int TICKS = 5;

  static final long TICK_MICROS = ROUND_MICROS / TICKS;

  /** A lone receiver has nothing to choose. */
  private final Download alone = new Download(Help.NOTHING);

  private @Nullable PolicyContext context;
  private @Nullable Pacer pacer;
  private @Nullable Reporter reporter;

  @Override
  public boolean quietWhenIdle() {
    return true;
  }

  @Override
  public boolean readsQueues() {
    return context != null;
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
    alone.start(trial);
    int workers = 0;
    for (int device = 0; device < trial.devices(); device++) {
      workers += trial.takesPart(device) ? 1 : 0;
    }
    if (workers > 1) {
      context = trial;
      reporter = trial.takesPart(trial.self()) ? new Reporter(trial) : null;
    }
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
    if (context == null) {
      alone.observe(device, now);
    } else if (reporter != null) {
      reporter.observe(device, now);
    }
  }

  @Override
  public int forwardLimit(double held, double ready) {
    return reporter == null ? Integer.MAX_VALUE : reporter.forwardLimit(ready);
  }
}
