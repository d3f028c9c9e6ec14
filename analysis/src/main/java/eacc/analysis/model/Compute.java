package eacc.analysis.model;

import static eacc.analysis.model.Trait.OR_NONE;
import static eacc.analysis.model.Trait.PER_WORKLOAD;
import static eacc.analysis.model.Trait.SHORTHAND;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A processing rate, of input: one for each named workload, and a rate or a trace for all others.
 */
public record Compute(
    @Key(doc = "For this workload.", is = PER_WORKLOAD) Map<String, Rate> byWorkload,
    @Key(
            name = "default",
            doc = "For the workloads not named.",
            is = {OR_NONE, SHORTHAND})
        @Nullable Rate otherwise,
    @Nullable RateTrace trace)
    implements Copyable<Compute> {

  public static final Compute NONE = new Compute(Map.of(), null, null);

  public static Compute of(Rate rate) {
    return NONE.with(Compute::otherwise, rate);
  }

  /** Of a trace, its mean. */
  public @Nullable Rate forWorkload(String workload) {
    return byWorkload.getOrDefault(workload, trace == null ? otherwise : trace.times().meanRate());
  }

  public @Nullable RateTrace traceFor(String workload) {
    return byWorkload.containsKey(workload) ? null : trace;
  }

  /** Without what concerns other workloads. */
  public Compute only(String workload) {
    Rate named = byWorkload.get(workload);
    return named == null ? new Compute(Map.of(), otherwise, trace) : of(named);
  }
}
