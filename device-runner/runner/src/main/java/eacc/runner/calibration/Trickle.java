package eacc.runner.calibration;

import eacc.runner.policy.Policy;
import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;
import eacc.runner.trial.Options;

/**
 * A probe of calibration's, which no experiment can name. It sends one device packets at a fixed
 * rate, so that their delay is the network's alone, and every other device all that it can take.
 */
public final class Trickle implements Policy {
  public static final String NAME = "calibration-trickle";

  /** The option for the paced device's number. */
  public static final String DEVICE = "device";

  /** The option for its rate, in bit/s. */
  public static final String RATE = "rate";

  private static final long STEP_MICROS = 20_000;
  private static final long ACKNOWLEDGEMENT_MICROS = 200_000;

  /** More than a gigabit link carries between two acknowledgements. */
  private static final int WINDOW_BYTES = 32 << 20;

  private PolicyContext context;
  private int device;
  private double bitsPerSecond;
  private long nextStep;
  private long sent;

  @SuppressWarnings("NullAway.Init") // start sets the context.
  public Trickle() {}

  @Override
  public void configure(Options options) {
    device = options.integer(DEVICE, 0, 0, Integer.MAX_VALUE);
    bitsPerSecond = options.number(RATE, 0, 0, 1e12);
  }

  @Override
  public void start(PolicyContext started) {
    context = started;
  }

  @Override
  public Help help() {
    return Help.NOTHING;
  }

  @Override
  public boolean quietWhenIdle() {
    return true;
  }

  @Override
  public long acknowledgementMicros() {
    return ACKNOWLEDGEMENT_MICROS;
  }

  @Override
  public void schedule(SourceView source, long now) {
    int packetBytes = context.parameters().packetBytes();
    for (int path = 0; path < source.paths(); path++) {
      if (!source.ready(path)) {
        continue;
      }
      if (source.device(path) != device) {
        source.feed(path, Math.max(0, WINDOW_BYTES / packetBytes - source.outstanding(path)));
      } else if (now >= nextStep) {
        sent += source.feed(path, (long) (bitsPerSecond * now / 8e6 / packetBytes) - sent);
        nextStep = now + STEP_MICROS;
        context.wakeAt(nextStep);
      }
    }
  }
}
