package eacc.analysis.model;

import com.fasterxml.jackson.annotation.JsonIgnore;
import eacc.runner.workload.Command;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a run needs.
 *
 * @param testbed as written, with all its helpers and nothing varied; typical, if it is random
 * @param baseline the {@link Condition#name} that the others are compared with, if the user chose
 * @param labels what figures call a policy, a workload or a setting's path
 * @param draws the conditions as each seed has drawn them. Empty if none is random, and in a
 *     manifest, since each saved trial holds its own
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
    List<Expectation> expectations,
    @Nullable String baseline,
    Map<String, String> labels,
    @JsonIgnore Map<Long, List<Condition>> draws)
    implements Copyable<Experiment> {

  public static final Experiment DEFAULT =
      new Experiment(
          "",
          null,
          Testbed.EMPTY,
          List.of(1L, 2L, 3L),
          List.of(),
          false,
          2,
          Gates.NONE,
          List.of(),
          null,
          Map.of(),
          Map.of());

  public Experiment {
    labels = Objects.requireNonNullElse(labels, Map.of());
    draws = Objects.requireNonNullElse(draws, Map.of());
  }

  /** The user's label for a name or a path, or else that itself. */
  public String label(String key) {
    return labels.getOrDefault(key, key);
  }

  /** What the trial of a condition and a seed is to run. */
  public Condition condition(int index, long seed) {
    Condition condition = conditions.get(index);
    return condition.random()
        ? Objects.requireNonNull(draws.get(seed), "this seed has not been drawn").get(index)
        : condition;
  }

  /** The conditions, and all that their seeds have drawn. */
  public Stream<Condition> withDrawn() {
    return Stream.concat(conditions.stream(), draws.values().stream().flatMap(List::stream));
  }

  /** Every value that the option {@code command} takes. */
  public List<String> commands() {
    return withDrawn()
        .flatMap(condition -> Stream.ofNullable(condition.options().get(Command.NAME)))
        .distinct()
        .toList();
  }

  /** The same experiment with a change to every condition, drawn ones too. */
  public Experiment withEach(UnaryOperator<Condition> change) {
    Map<Long, List<Condition>> changed = new LinkedHashMap<>();
    draws.forEach((seed, drawn) -> changed.put(seed, drawn.stream().map(change).toList()));
    return with(Experiment::conditions, conditions.stream().map(change).toList())
        .with(Experiment::draws, changed);
  }

  /** The same experiment with other trials. */
  public Experiment with(List<Long> newSeeds, List<Condition> newConditions) {
    return with(Experiment::seeds, newSeeds).with(Experiment::conditions, newConditions);
  }
}
