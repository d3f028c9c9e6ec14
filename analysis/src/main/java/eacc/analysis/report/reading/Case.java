package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Tasks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One combination of the swept values, with an outcome for each policy. */
public final class Case {
  /** {@code free} is for {@code cooperation}, whose helpers relay without credits. */
  private record Solution(Optima optima, Optima free, Utility served) {}

  private final String label;
  private final List<Outcome> outcomes;
  private final Measure judgedBy;
  private final List<Case> testbeds;

  /** Null where the testbeds are random, since each has its own. */
  private final @Nullable Solution solution;

  private Case(String label, List<Outcome> alike, Measure judgedBy) {
    this.label = label;
    this.outcomes = alike;
    this.judgedBy = judgedBy;
    if (alike.get(0).random()) {
      solution = null;
      testbeds = bySeed(alike).parallelStream().map(own -> new Case(label, own, judgedBy)).toList();
    } else {
      Utility served =
          alike.get(0).utility().over(place -> alike.stream().anyMatch(o -> o.mbps(place) > 0));
      Outcome paying =
          alike.stream().filter(o -> !o.relaysFreely()).findFirst().orElse(alike.get(0));
      Outcome free = alike.stream().filter(Outcome::relaysFreely).findFirst().orElse(paying);
      Optima optima = Optima.of(alike, paying, judgedBy);
      solution =
          new Solution(
              optima, free.equals(paying) ? optima : Optima.of(alike, free, judgedBy), served);
      testbeds = List.of(this);
    }
    alike.forEach(outcome -> outcome.join(this));
  }

  static Case of(Design design, List<Outcome> alike) {
    return new Case(design.label(alike.get(0), List.of(design.policy())), alike, question(alike));
  }

  /** In words; empty if nothing is swept. */
  public String label() {
    return label;
  }

  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** The measure that ranks the policies. */
  public Measure judgedBy() {
    return judgedBy;
  }

  /** Whether a battery ran down in some trial, until its rule stopped it or it was empty. */
  public boolean drained() {
    return drained(outcomes);
  }

  /** A case for each drawn testbed; or itself, if nothing is drawn. */
  public List<Case> testbeds() {
    return testbeds;
  }

  /** Only one of the {@link #testbeds} has these. */
  public Optima optima() {
    return solution().optima();
  }

  Optima optimaOf(Outcome outcome) {
    return outcome.relaysFreely() ? solution().free() : optima();
  }

  /**
   * The utility of the receivers that some policy served. Any other would make all policies equally
   * worthless.
   */
  Utility served() {
    return solution().served();
  }

  public Optional<Outcome> under(String policy) {
    return outcomes.stream().filter(outcome -> outcome.policy().equals(policy)).findFirst();
  }

  private Solution solution() {
    return Objects.requireNonNull(solution, "each random testbed has an optimum of its own");
  }

  /** A damaged trial does not know its testbed, so those that were measured stand first. */
  private static List<List<Outcome>> bySeed(List<Outcome> alike) {
    Map<Long, List<Outcome>> seeds = new TreeMap<>();
    for (Outcome outcome : alike) {
      for (TrialFigures trial : outcome.trials()) {
        seeds.computeIfAbsent(trial.id().seed(), seed -> new ArrayList<>()).add(outcome.on(trial));
      }
    }
    seeds.values().forEach(own -> own.sort(Comparator.comparing(o -> o.measured().isEmpty())));
    return List.copyOf(seeds.values());
  }

  private static boolean drained(List<Outcome> alike) {
    return alike.stream().flatMap(Outcome::totals).anyMatch(Totals::drained);
  }

  /** The measure follows the question: what the receivers want decides it. */
  private static Measure question(List<Outcome> alike) {
    Condition condition = alike.get(0).condition();
    if (alike.stream().flatMap(Outcome::totals).anyMatch(Totals::gotPictures)) {
      return Measures.WAIT;
    } else if (condition.tasks().values().stream()
        .anyMatch(t -> t.spec().deadlineSeconds() != null)) {
      return Measures.ON_TIME;
    } else if (condition.hasTasks()) {
      boolean batch = condition.tasks().values().stream().allMatch(Tasks::batch);
      return batch ? Measures.COMPLETION : Measures.LATENCY;
    } else if (condition.files().size() == condition.testbed().receivers().size()) {
      return Measures.COMPLETION;
    } else if (condition.files().isEmpty() && drained(alike)) {
      return Measures.DELIVERED;
    }
    return Measures.EQUIVALENT;
  }
}
