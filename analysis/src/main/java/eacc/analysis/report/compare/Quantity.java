package eacc.analysis.report.compare;

import eacc.analysis.report.reading.Criterion;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Study.Row;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.TrialFigures.Played;
import eacc.analysis.report.reading.TrialFigures.Receiver;
import eacc.analysis.report.statistics.Censored;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What is compared between folders, and when two folders' figures of it are not of one thing. */
enum Quantity {
  RATE("rate_mbps", "rate", "Mbps", got -> Censored.exactly(got.mbps())),
  DELAY("delay_p50_ms", "delay", "ms", got -> got.delayP50Millis()),
  ORDERED_DELAY("ordered_delay_p50_ms", "delay in order", "ms", Receiver::orderedDelayP50Millis),
  COMPLETION("completion_s", Criterion.COMPLETION.words, "s", Receiver::completion),
  FRAMES(
      "frames_per_s",
      "frame rate",
      "frames/s",
      got -> Censored.exactly(got.playing(Played::framesPerSecond))),
  STALL("stall_s", "stall time", "s", Quantity::stall),
  WAIT("wait_s", Criterion.VIEWING.words, "s", Receiver::waiting),
  /** Of the whole group. */
  ENERGY("working_energy_j_per_mb", "energy", "J/MB", got -> Censored.exactly(Double.NaN));

  /** The ratio of pictures to coded bits wanders less than this, and a scale changes it by more. */
  private static final double SAME_PICTURES = 0.1;

  final String column;
  final String words;
  final String unit;

  @SuppressWarnings("ImmutableEnumChecker") // These functions hold no state.
  private final Function<Receiver, Censored> figure;

  Quantity(String column, String words, String unit, Function<Receiver, Censored> figure) {
    this.column = column;
    this.words = words;
    this.unit = unit;
    this.figure = figure;
  }

  /** The one that a criterion judges a receiver by. */
  static Quantity of(Criterion criterion) {
    return switch (criterion) {
      case RATE -> RATE;
      case COMPLETION -> COMPLETION;
      case VIEWING -> WAIT;
    };
  }

  boolean lessIsBetter() {
    return this != RATE && this != FRAMES;
  }

  /** Its figure in each of an outcome's trials. */
  Function<TrialFigures, Censored> at(Outcome outcome, String receiver) {
    return this == ENERGY
        ? trial -> Censored.exactly(trial.workingJoulesPerMegabyte())
        : new Row(outcome, outcome.place(receiver)).time(figure);
  }

  /** Why its figures in two matched conditions cannot be compared; empty if they can. */
  Optional<String> unlike(Study study, Outcome outcome, Study reference, Outcome base) {
    boolean played = reference.criterion(base) == Criterion.VIEWING;
    double pictures = study.optima(outcome).alpha() / reference.optima(base).alpha();
    boolean sameFiles = sizes(outcome).equals(sizes(base));
    boolean sameSpan =
        outcome.condition().duration().equals(base.condition().duration())
            || sizes(base).size() == base.receivers().size();
    if (this == ENERGY && !outcome.energyLike(base)) {
      return Optional.of(
          outcome.energyBasis().equals(base.energyBasis())
              ? "its basis differs on some device, or is invalid"
              : "it is " + outcome.energyBasis() + " in place of " + base.energyBasis());
    } else if ((this == RATE || this == ENERGY)
        && played
        && Math.abs(pictures - 1) > SAME_PICTURES) {
      return Optional.of("the decoded pictures differ in size");
    } else if (this == COMPLETION && !sameFiles) {
      return Optional.of("the files differ in size");
    } else if ((this == STALL || this == WAIT) && played && !(sameFiles && sameSpan)) {
      return Optional.of("the clips or the trials differ in length");
    }
    return Optional.empty();
  }

  private static Map<String, Long> sizes(Outcome outcome) {
    return outcome.condition().files().entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, file -> file.getValue().bytes()));
  }

  /** A player that never began has no stalls to count, and must not seem the better for it. */
  private static Censored stall(Receiver got) {
    double seconds = got.playing(Played::stallSeconds);
    return new Censored(seconds, Double.isNaN(seconds) || got.complete() == 0);
  }
}
