package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Criterion;
import eacc.analysis.report.reading.Design;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Study.Row;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.results.facts.FactTally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** What a reader must know before quoting a finding. */
final class Caveats {
  /** Where no optimum says what the devices can do, a rate this close to the limit is a sign. */
  private static final double NEAR_THE_LIMIT = 0.95;

  /** A policy that gets this share of its optimum has next to nothing left to gain. */
  private static final double AT_THE_OPTIMUM = 0.98;

  private static final int MOST_NAMED = 3;

  private Caveats() {}

  static List<String> of(Study study, List<Gain> gains) {
    List<String> caveats = new ArrayList<>();
    List<Estimate> rates =
        study.outcomes().stream()
            .map(o -> o.mean(trial -> study.figure(trial).value()))
            .filter(Estimate::known)
            .toList();
    if (!rates.isEmpty()
        && study.receivers().size() > 1
        && study.criteria().contains(Criterion.RATE)) {
      caveats.add(
          "The equivalent rate is the one that would give the same utility if every receiver had it. A receiver that no policy served does not count."
              + (study.outcomes().stream().anyMatch(o -> !o.condition().files().isEmpty())
                  ? " A file's rate is over the time that it took, and a stream's over the whole trial."
                  : ""));
    }
    gains.stream()
        .filter(gain -> gain.quotedDelay().paired().difference().mean() < 0)
        .findFirst()
        .flatMap(Gain::bufferWarning)
        .ifPresent(caveats::add);
    lengthen(study, outcome -> !outcome.settled(), "Rates had not settled", "Those win nothing")
        .ifPresent(caveats::add);
    lengthen(study, Outcome::delaysCutOff, "Delays were still growing", "Theirs are lower bounds")
        .ifPresent(caveats::add);
    flowLimit(study).ifPresent(caveats::add);
    Map<String, FactTally> states = new LinkedHashMap<>();
    for (Outcome outcome : study.outcomes()) {
      String label = study.design().label(outcome, List.of());
      states.put(label.isEmpty() ? "some trials" : label, outcome.facts());
    }
    caveats.addAll(FactTally.warnings(states));
    if (rates.stream().anyMatch(rate -> !rate.hasInterval())) {
      caveats.add(Verdict.TOO_FEW_SEEDS);
    }
    long constant = rates.stream().filter(Estimate::constant).count();
    if (constant > 0) {
      caveats.add(
          "In "
              + constant
              + " of "
              + Wording.count(rates.size(), "condition")
              + " the seeds did not differ, so there is no interval.");
    }
    notFinite(study).ifPresent(caveats::add);
    String ofAll = " of " + Wording.count(study.trials().count(), "trial");
    if (study.unfinished() > 0) {
      caveats.add(
          study.unfinished()
              + ofAll
              + " ran out of time before a file was complete, and an incomplete file wins nothing.");
    }
    if (study.failed() > 0) {
      caveats.add(
          study.failed()
              + ofAll
              + " failed and "
              + (study.failed() == 1 ? "is" : "are")
              + " left out.");
    }
    return caveats;
  }

  private static Optional<String> lengthen(
      Study study, Predicate<Outcome> tooShort, String sign, String result) {
    List<String> policies =
        study.outcomes().stream()
            .filter(tooShort)
            .map(outcome -> outcome.condition().policy())
            .toList();
    if (policies.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        sign
            + " in "
            + policies.size()
            + " of "
            + Wording.count(study.outcomes().size(), "condition")
            + ", under "
            + Wording.list(policies.stream().distinct().toList())
            + ". "
            + result
            + ": lengthen duration and warmup.");
  }

  private static Optional<String> notFinite(Study study) {
    Set<String> names = new TreeSet<>();
    for (Outcome outcome : study.outcomes()) {
      for (Outcome.Worker worker : outcome.devices()) {
        worker.measurements().entrySet().stream()
            .filter(named -> named.getValue().notFinite() > 0)
            .forEach(named -> names.add(named.getKey() + " under " + outcome.condition().policy()));
      }
    }
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Values that were NaN or infinite are left out of "
                + Wording.some(List.copyOf(names), MOST_NAMED, "; ")
                + ": see not_finite in measurements.csv.");
  }

  /** Says where M and Rmax decide a policy's rate: by the optimum, or by what was measured. */
  private static Optional<String> flowLimit(Study study) {
    List<Row> held = new ArrayList<>();
    for (Design.Group group : study.byCase()) {
      Study.rows(group.outcomes()).stream()
          .filter(row -> row.receiver().mbps().known() && heldBack(study, group, row))
          .filter(row -> !(study.fractionOfBound(row.outcome()) >= AT_THE_OPTIMUM))
          .min(Comparator.comparingDouble(study::flowLimitMbps))
          .ifPresent(held::add);
    }
    return held.stream()
        .min(Comparator.comparingDouble(study::flowLimitMbps))
        .map(
            row ->
                "M and Rmax may hold "
                    + row.outcome().condition().policy()
                    + " back"
                    + (study.byCase().size() > 1
                        ? " in " + held.size() + " of " + study.byCase().size() + " cases"
                        : "")
                    + ": its flow control is steady only up to "
                    + Wording.brief(study.flowLimitMbps(row))
                    + " Mbps for a receiver, and the devices may be able to do more. Raise both under parameters before you rank it.");
  }

  private static boolean heldBack(Study study, Design.Group group, Row row) {
    double limit = study.flowLimitMbps(row);
    double optimum = study.optimumMbps(row);
    double fastest =
        group.outcomes().stream()
            .mapToDouble(o -> o.rates()[row.place()])
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return optimum > 1.01 * limit
        || fastest > (Double.isNaN(optimum) ? NEAR_THE_LIMIT : 1.01) * limit;
  }
}
