package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.statistics.Estimate;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The best setting of the options that a sweep gives one policy.
 *
 * @param setting in words
 * @param outcomes the policy's with that setting, one for each value of the other swept settings
 * @param tried how many settings it was chosen from
 */
public record Tuning(String setting, List<Outcome> outcomes, int tried) {
  /** One observation that every setting can have: the other settings in words, and a seed. */
  private record Occasion(String label, long seed) {}

  public static List<Tuning> all(Study study) {
    return study.design().policy().values().stream()
        .map(name -> study.outcomes().stream().filter(o -> o.policy().equals(name)).toList())
        .flatMap(own -> of(study, own).stream())
        .toList();
  }

  /**
   * The best has the highest geometric mean of its figures, on the occasions that measured every
   * setting. One that got nothing on more of them comes after, as one that may not win does.
   */
  private static Optional<Tuning> of(Study study, List<Outcome> own) {
    Design design = study.design();
    List<Factor> options = design.settings().stream().filter(f -> tunes(f, own)).toList();
    List<Factor> others = design.columns().stream().filter(f -> !options.contains(f)).toList();
    List<Design.Group> settings = design.groups(own, others);
    Map<Design.Group, Map<Occasion, Double>> merits = new LinkedHashMap<>();
    for (Design.Group setting : settings) {
      Map<Occasion, Double> figures = merits(design, setting.outcomes(), options);
      if (!figures.isEmpty()) {
        merits.put(setting, figures);
      }
    }
    Set<Occasion> shared = new LinkedHashSet<>();
    merits.values().forEach(figures -> shared.addAll(figures.keySet()));
    merits.values().forEach(figures -> shared.retainAll(figures.keySet()));
    if (merits.size() < 2 || shared.isEmpty()) {
      return Optional.empty();
    }
    merits.values().forEach(figures -> figures.keySet().retainAll(shared));
    Comparator<Collection<Double>> better =
        Comparator.comparingInt(
                (Collection<Double> figures) -> -Collections.frequency(figures, 0.0))
            .thenComparingDouble(figures -> Estimate.of(figures, Math::log).mean());
    return merits.entrySet().stream()
        .filter(setting -> setting.getKey().outcomes().stream().allMatch(Outcome::settled))
        .max(Comparator.comparing(setting -> setting.getValue().values(), better))
        .map(best -> new Tuning(best.getKey().label(), best.getKey().outcomes(), merits.size()));
  }

  private static Map<Occasion, Double> merits(
      Design design, List<Outcome> outcomes, List<Factor> options) {
    Map<Occasion, Double> merits = new LinkedHashMap<>();
    for (Outcome outcome : outcomes) {
      String label = design.label(outcome, options);
      for (Outcome testbed : outcome.testbeds()) {
        if (testbed.figure().estimate().known()) {
          long seed = outcome.random() ? testbed.trials().get(0).id().seed() : 0;
          merits.put(new Occasion(label, seed), Finding.merit(testbed));
        }
      }
    }
    return merits;
  }

  /**
   * Whether a factor changes options of this policy. A condition keeps those of its policy and its
   * workload together, but a workload's are kept under every policy, and no built-in one has any.
   */
  private static boolean tunes(Factor factor, List<Outcome> own) {
    if (!factor.name().equals("options") && !factor.name().startsWith("options.")) {
      return false;
    }
    Function<Outcome, Map<String, String>> swept =
        outcome -> {
          Map<String, String> options = new HashMap<>(outcome.condition().options());
          options
              .keySet()
              .removeIf(key -> !("options." + key + ".").startsWith(factor.name() + "."));
          options.keySet().removeIf(key -> ofWorkload(key, outcome));
          return options;
        };
    return own.stream().map(swept).distinct().count() > 1;
  }

  private static boolean ofWorkload(String option, Outcome outcome) {
    return outcome.condition().workloadPlugin() != null
        && outcome.inCase().outcomes().stream()
            .allMatch(o -> o.condition().options().containsKey(option));
  }
}
