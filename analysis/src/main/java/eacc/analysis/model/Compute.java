package eacc.analysis.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A processing rate, of input: one for each named workload, and one for all others. */
public record Compute(Map<String, Rate> byWorkload, @Nullable Rate otherwise) {
  public static final Compute NONE = new Compute(Map.of(), null);

  public static Compute of(Rate rate) {
    return new Compute(Map.of(), rate);
  }

  public @Nullable Rate forWorkload(String workload) {
    return byWorkload.getOrDefault(workload, otherwise);
  }
}
