package eacc.analysis.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a run needs.
 *
 * @param testbed as written, with all its helpers and nothing varied
 */
public record Experiment(
    String name,
    @Key(doc = "For the report.", form = Key.Form.TEXT, is = Trait.OR_BLANK)
        @Nullable String description,
    Testbed testbed,
    List<Long> seeds,
    List<Condition> conditions,
    @Key(doc = "Keep what was received.") boolean keepFiles,
    @Key(
            doc = "How many more times a failed trial is tried.",
            range = {0, 100})
        int retries,
    @Key(doc = "What every real battery must show before a trial.") Gates gates,
    List<Expectation> expectations)
    implements Copyable<Experiment> {

  public static final Experiment DEFAULT =
      new Experiment(
          "", null, Testbed.EMPTY, List.of(1L, 2L, 3L), List.of(), false, 2, Gates.NONE, List.of());

  /** The same experiment with other trials. */
  public Experiment with(List<Long> newSeeds, List<Condition> newConditions) {
    return with(Experiment::seeds, newSeeds).with(Experiment::conditions, newConditions);
  }
}
