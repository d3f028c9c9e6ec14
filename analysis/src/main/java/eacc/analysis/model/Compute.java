package eacc.analysis.model;

import static eacc.analysis.model.Trait.OR_NONE;
import static eacc.analysis.model.Trait.PER_WORKLOAD;
import static eacc.analysis.model.Trait.SHORTHAND;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A processing rate, of input: one for each named workload, and one for all others. */
public record Compute(
    @Key(doc = "For this workload.", is = PER_WORKLOAD) Map<String, Rate> byWorkload,
    @Key(
            name = "default",
            doc = "For the workloads not named.",
            is = {OR_NONE, SHORTHAND})
        @Nullable Rate otherwise) {
  public static final Compute NONE = new Compute(Map.of(), null);

  public static Compute of(Rate rate) {
    return new Compute(Map.of(), rate);
  }

  public @Nullable Rate forWorkload(String workload) {
    return byWorkload.getOrDefault(workload, otherwise);
  }
}
