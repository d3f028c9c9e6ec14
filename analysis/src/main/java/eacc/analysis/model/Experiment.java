package eacc.analysis.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a run needs.
 *
 * @param testbed as written, with all its helpers and nothing varied
 * @param retries how many more times a failed trial is tried
 */
public record Experiment(
    String name,
    @Nullable String description,
    Testbed testbed,
    List<Long> seeds,
    List<Condition> conditions,
    boolean keepFiles,
    int retries,
    Gates gates,
    List<Expectation> expectations)
    implements Copyable<Experiment> {

  /** The same experiment with other trials. */
  public Experiment with(List<Long> newSeeds, List<Condition> newConditions) {
    return with(Experiment::seeds, newSeeds).with(Experiment::conditions, newConditions);
  }
}
