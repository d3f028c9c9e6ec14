package eacc.analysis.report.judging;

import eacc.analysis.model.Revisions;
import eacc.analysis.report.energy.Energy;
import eacc.analysis.report.reading.Bound;
import eacc.analysis.report.reading.Case;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Totals;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.results.facts.FactTally;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a reader must know before quoting a number: when it applies to a condition, and its words.
 */
@SuppressWarnings("ImmutableEnumChecker") // These functions hold no state.
public enum Caveat {
  STARVED(o -> o.totals().anyMatch(d -> !d.starved().isEmpty()), Caveat::starved),
  NEVER_PLAYED(
      o -> o.totals().anyMatch(Totals::neverPlayed),
      (study, hit) ->
          say(
              "Playing never started in %s, under %s. Such a condition has no start-up or stall time of its own.",
              Wording.count(
                  trials(hit)
                      .filter(t -> t.receivers().stream().anyMatch(Totals::neverPlayed))
                      .count(),
                  "trial"),
              policies(hit))),
  EQUIVALENT_RATE(
      o ->
          o.receivers().size() > 1
              && o.inCase().judgedBy().equals(Measures.EQUIVALENT)
              && !o.measured().isEmpty(),
      (study, hit) ->
          say(
              "The equivalent rate is the one that would give the same utility if every receiver had it. A receiver that no policy served does not count.%s",
              hit.stream().allMatch(o -> o.condition().files().isEmpty())
                  ? ""
                  : " A file's rate is over the time that it took, and a stream's over the whole trial.")),
  UNSETTLED(
      o -> !o.settled(),
      (study, hit) ->
          say(
              "Rates had not settled in %s, under %s. Those win nothing: lengthen duration and warmup.",
              share(study, hit), policies(hit))),
  SOME_UNSETTLED(
      o -> o.settled() && o.testbeds().stream().anyMatch(testbed -> !testbed.settled()),
      (study, hit) ->
          say(
              "Rates had not settled in %s, under %s. They count in the means: if they are many, lengthen duration and warmup.",
              share(study, hit, o -> !o.settled()), policies(hit))),

  UNSTABLE(
      o -> o.totals().anyMatch(d -> d.tasks().unstable()),
      (study, hit) ->
          say(
              "The queue of tasks was unstable in %s, under %s: tasks came faster than they were done. Latency then grows with the trial's length, and has no mean.",
              share(study, hit), policies(hit))),
  DELAYS_GROWING(
      Outcome::delaysCutOff,
      (study, hit) ->
          say(
              "Delays were still growing in %s, under %s. In the long run they may be longer or shorter: lengthen duration and warmup.",
              share(study, hit, Outcome::delaysCutOff), policies(hit))),
  HELD_BACK(o -> flowLimit(o) < Double.POSITIVE_INFINITY, Caveat::heldBack),
  /** It is worded only where a state is harmful, or differs. */
  DEVICE_STATES(o -> o.totals().anyMatch(d -> !d.facts().isEmpty()), Caveat::states),
  FEW_SEEDS(
      o -> o.figure().estimate().known() && !o.figure().estimate().hasInterval(),
      (study, hit) -> List.of(Verdict.TOO_FEW_SEEDS)),
  NO_SPREAD(
      o -> o.figure().estimate().constant(),
      (study, hit) ->
          say(
              "In %s the seeds did not differ, so the %s has no interval.",
              share(study, hit), list(hit.stream().map(o -> study.words(o.inCase().judgedBy()))))),
  NOT_FINITE(
      o -> notFinite(o).findAny().isPresent(),
      (study, hit) ->
          say(
              "Values that were NaN or infinite are left out of %s: see not_finite in measurements.csv.",
              some(hit.stream().flatMap(Caveat::notFinite).sorted()))),
  UNFINISHED(
      o -> o.unfinished() > 0,
      (study, hit) ->
          say(
              study.hasTasks()
                  ? "%s ran out of time before all tasks were done; lengthen duration."
                  : "%s ran out of time before a file was complete, and an incomplete file wins nothing.",
              Wording.share(study.unfinished(), study.trials().count(), "trial"))),
  FAILED(
      o -> o.failed() > 0,
      (study, hit) ->
          say(
              "%s failed and %s left out.",
              Wording.share(study.failed(), study.trials().count(), "trial"),
              study.failed() == 1 ? "is" : "are")),
  NO_OPTIMUM(
      o -> o.bound().reason().isPresent() && Double.isNaN(Measures.DELIVERED.optimum(o.group())),
      (study, hit) ->
          hit.stream()
              .flatMap(o -> o.bound().reason().stream())
              .distinct()
              .limit(Caveat.MOST_NAMED)
              .map(reason -> "No optimum" + unsolved(study) + ": " + reason + ".")
              .toList()),
  RELAYING(
      o -> o.bound().relaying(),
      (study, hit) ->
          say(
              "* The paper's optimum has each packet processed by the device that downloads it. A policy that may relay raw packets, and so can exceed it, is shown against the optimum with relaying: %s.",
              policies(hit))),
  RELAYS_FREELY(
      o -> o.bound().freeRelayingHelps(),
      (study, hit) ->
          say(
              "The helpers of %s ignore their energy rules, as in the paper. Those of the other policies obey them, so their optimum is lower.",
              policies(hit))),
  OLD_REVISION(
      o -> o.condition().revision() < Revisions.ENGINE,
      (study, hit) ->
          hit.stream()
              .map(
                  o ->
                      "%s ran as revision %s; new experiments run revision %s."
                          .formatted(o.label(), o.condition().revision(), Revisions.ENGINE))
              .distinct()
              .toList()),
  ABOVE_OPTIMUM(
      o -> o.testbeds().stream().anyMatch(t -> t.bound().fraction() > Caveat.BEYOND_THE_OPTIMUM),
      (study, hit) ->
          say(
              "The optimum is a long-term mean. A short trial can exceed it by the luck of its links, or when packets that were queued during the warm-up arrive after it. If a longer trial does too, check the testbed's rates.")),
  BATTERY_OVERRIDDEN(
      o -> !o.overridden().isEmpty(),
      (study, hit) ->
          say(
              "Battery level overridden on %s: the energy rule saw a set level, not the true one.",
              list(hit.stream().flatMap(o -> o.overridden().stream())))),
  INVALID_ENERGY(
      o -> o.totals().anyMatch(d -> d.basis() == Energy.Basis.INVALID), Caveat::invalidEnergy);

  /** Where no optimum says what the devices can do, a rate this close to the limit is a sign. */
  private static final double NEAR_THE_LIMIT = 0.95;

  /** A policy that gets this share of its optimum has next to nothing left to gain. */
  private static final double AT_THE_OPTIMUM = 0.98;

  private static final double BEYOND_THE_OPTIMUM = 1.02;
  private static final int MOST_NAMED = 3;
  private static final int MOST_DEVICES_NAMED = 8;
  private static final int MOST_STARVED = 6;

  private record Starved(String receiver, String policy, String cause) {}

  private final Predicate<Outcome> applies;
  private final BiFunction<Study, List<Outcome>, List<String>> words;

  Caveat(Predicate<Outcome> applies, BiFunction<Study, List<Outcome>, List<String>> words) {
    this.applies = applies;
    this.words = words;
  }

  /** Those that apply to some of a study's conditions, each with those conditions. */
  public static Map<Caveat, List<Outcome>> of(Study study, List<Caveat> considered) {
    Map<Caveat, List<Outcome>> found = new EnumMap<>(Caveat.class);
    for (Caveat caveat : considered) {
      found.put(caveat, study.outcomes().stream().filter(caveat.applies).toList());
    }
    found.values().removeIf(List::isEmpty);
    return found;
  }

  public List<String> words(Study study, List<Outcome> outcomes) {
    return words.apply(study, outcomes);
  }

  private static List<String> starved(Study study, List<Outcome> hit) {
    // An outcome is listed once for each of its trials in which the receiver starved.
    Map<Starved, List<Outcome>> found = new LinkedHashMap<>();
    for (Row row : Study.rows(hit, Measure.Scope.RECEIVER)) {
      for (String cause : row.totals().map(Totals::starved).filter(c -> !c.isEmpty()).toList()) {
        Starved key = new Starved(row.device(), row.outcome().label(), cause);
        found.computeIfAbsent(key, k -> new ArrayList<>()).add(row.outcome());
      }
    }
    List<String> lines = new ArrayList<>();
    for (Starved key : found.keySet().stream().limit(MOST_STARVED).toList()) {
      List<Outcome> each = Objects.requireNonNull(found.get(key));
      String share =
          Wording.share(each.size(), trials(each.stream().distinct().toList()).count(), "trial");
      String where = Wording.with(some(each.stream().map(o -> o.inCase().label())));
      lines.addAll(
          say(
              "%s got nothing under %s in %s%s: %s.",
              key.receiver(), key.policy(), share, where, key.cause()));
    }
    if (found.size() > MOST_STARVED) {
      lines.add("More receivers got nothing: see the column starved in trials.csv.");
    }
    return lines;
  }

  /** The least rate at which M and Rmax hold a receiver back; infinite if they hold none. */
  private static double flowLimit(Outcome outcome) {
    if (outcome.random()) {
      return outcome.testbeds().stream()
          .mapToDouble(Caveat::flowLimit)
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }
    Bound bound = outcome.bound();
    double least = Double.POSITIVE_INFINITY;
    for (Row row : outcome.receivers()) {
      double limit = bound.flowLimitMbps(row);
      double optimum = bound.paperMbps(row.device());
      double near = (Double.isNaN(optimum) ? NEAR_THE_LIMIT : 1.01) * limit;
      boolean more =
          optimum > 1.01 * limit
              || outcome.inCase().outcomes().stream()
                  .anyMatch(o -> Measures.RATE.mean(o.at(row.device())).value() > near);
      if (more
          && Measures.RATE.mean(row).estimate().known()
          && !(bound.fraction() >= AT_THE_OPTIMUM)) {
        least = Math.min(least, limit);
      }
    }
    return least;
  }

  private static List<String> heldBack(Study study, List<Outcome> hit) {
    long cases =
        hit.stream()
            .flatMap(o -> o.testbeds().stream())
            .filter(o -> flowLimit(o) < Double.POSITIVE_INFINITY)
            .map(Outcome::inCase)
            .distinct()
            .count();
    long all = testbeds(study).count();
    Outcome least = Collections.min(hit, Comparator.comparingDouble(Caveat::flowLimit));
    return say(
        "M and Rmax may hold %s back%s: its flow control is steady only up to %s Mbps for a receiver, and the devices may be able to do more. Raise both under parameters before you rank it.",
        least.label(),
        all > 1 ? " in " + Wording.share(cases, all, study.random() ? "testbed" : "case") : "",
        Wording.brief(flowLimit(least)));
  }

  private static String unsolved(Study study) {
    long some = testbeds(study).filter(each -> each.optima().reason().isPresent()).count();
    return study.random() ? " on " + Wording.share(some, testbeds(study).count(), "testbed") : "";
  }

  private static Stream<Case> testbeds(Study study) {
    return study.cases().stream().flatMap(each -> each.testbeds().stream());
  }

  private static List<String> states(Study study, List<Outcome> hit) {
    Map<String, FactTally> states = new LinkedHashMap<>();
    for (Outcome outcome : hit) {
      String label = study.design().label(outcome, List.of());
      states.put(label.isEmpty() ? "some trials" : label, Study.facts(List.of(outcome)));
    }
    return FactTally.warnings(states);
  }

  private static List<String> invalidEnergy(Study study, List<Outcome> hit) {
    Map<String, Set<String>> devices = new TreeMap<>();
    hit.stream()
        .flatMap(Outcome::totals)
        .filter(d -> d.basis() == Energy.Basis.INVALID)
        .forEach(
            d ->
                devices
                    .computeIfAbsent(d.energyNote(), key -> new TreeSet<>())
                    .add(d.device().name()));
    List<String> lines = new ArrayList<>();
    devices.forEach(
        (fault, names) -> {
          String where =
              names.size() > MOST_DEVICES_NAMED ? names.size() + " devices" : list(names.stream());
          lines.add("Energy is invalid on " + where + ": " + fault + ".");
        });
    return lines;
  }

  private static Stream<String> notFinite(Outcome outcome) {
    return outcome
        .totals()
        .flatMap(device -> device.recorded().entrySet().stream())
        .filter(named -> named.getValue().notFinite() > 0)
        .map(named -> named.getKey() + " under " + outcome.label());
  }

  private static Stream<TrialFigures> trials(List<Outcome> hit) {
    return hit.stream().flatMap(outcome -> outcome.measured().stream());
  }

  private static String share(Study study, List<Outcome> hit) {
    return Wording.share(hit.size(), study.outcomes().size(), "condition");
  }

  /** On random testbeds, it counts the trials that pass the test. */
  private static String share(Study study, List<Outcome> hit, Predicate<Outcome> test) {
    long some = hit.stream().flatMap(o -> o.testbeds().stream()).filter(test).count();
    return study.random()
        ? Wording.share(some, study.trials().count(), "trial")
        : share(study, hit);
  }

  private static String policies(List<Outcome> hit) {
    return list(hit.stream().map(Outcome::label));
  }

  private static String list(Stream<String> names) {
    return Wording.list(names.distinct().toList());
  }

  private static String some(Stream<String> names) {
    return Wording.some(names.distinct().toList(), MOST_NAMED, "; ");
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static List<String> say(String form, String... facts) {
    return List.of(form.formatted((Object[]) facts));
  }
}
