package eacc.runner.engine;

import eacc.runner.trial.RateSteps;
import eacc.runner.trial.TrialSpec;

/**
 * The clock of a processor that follows a trace. It runs fast where the trace is above its mean,
 * and stands still where the trace is zero. By this clock the processor has a steady rate, its
 * mean.
 */
final class PaceClock {
  private final RateSteps steps;
  private final double startMicros;
  private final double bitsBefore;
  private final double bitsPerMicro;

  PaceClock(TrialSpec.ComputeTrace trace) {
    steps = trace.steps();
    startMicros = (double) trace.startMicros();
    bitsBefore = steps.bitsBy(startMicros);
    bitsPerMicro = steps.meanBitsPerSecond() / 1e6;
  }

  /** What it shows at a time of the trial. */
  double reading(double micros) {
    return (steps.bitsBy(startMicros + micros) - bitsBefore) / bitsPerMicro;
  }

  /** The time of the trial at which it first shows this. */
  double time(double reading) {
    return steps.timeOf(bitsBefore + reading * bitsPerMicro) - startMicros;
  }
}
