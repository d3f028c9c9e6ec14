package eacc.analysis.report.reading;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What two conditions must have in common for a measure to mean the same in both. */
enum Likeness {
  ENERGY_BASIS,
  PICTURES,
  FILES,
  CLIPS;

  /** The ratio of pictures to coded bits wanders less than this, and a scale changes it by more. */
  private static final double SAME_PICTURES = 0.1;

  /** How the two differ; empty if they are alike. */
  Optional<String> lacking(Outcome outcome, Outcome base) {
    boolean played = base.inCase().judgedBy().equals(Measures.WAIT);
    double pictures = played ? alpha(outcome) / alpha(base) : 1;
    boolean sameFiles = sizes(outcome).equals(sizes(base));
    boolean sameSpan =
        outcome.condition().duration().equals(base.condition().duration())
            || sizes(base).size() == base.receivers().size();
    return switch (this) {
      case ENERGY_BASIS -> EnergyBasis.difference(outcome, base);
      case PICTURES ->
          when(Math.abs(pictures - 1) > SAME_PICTURES, "the decoded pictures differ in size");
      case FILES -> when(!sameFiles, "the files differ in size");
      case CLIPS ->
          when(played && !(sameFiles && sameSpan), "the clips or the trials differ in length");
    };
  }

  private static double alpha(Outcome outcome) {
    return outcome.group().overTestbeds(row -> row.bound().optima().alpha());
  }

  private static Optional<String> when(boolean unlike, String how) {
    return unlike ? Optional.of(how) : Optional.empty();
  }

  private static Map<String, Long> sizes(Outcome outcome) {
    return outcome.condition().files().entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, file -> file.getValue().bytes()));
  }
}
