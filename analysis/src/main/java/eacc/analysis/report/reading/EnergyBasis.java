package eacc.analysis.report.reading;

import eacc.analysis.report.energy.Energy.Basis;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says how energy was found, such as {@code modelled} or {@code measured and metered}. */
public final class EnergyBasis {
  private static final String INVALID = Basis.INVALID.label();

  private EnergyBasis() {}

  /** Of a device, or of all that the receivers and helpers drew together. */
  public static String of(Row row) {
    if (!row.device().equals(Measure.GROUP)) {
      return label(Stream.of(row));
    } else if (!row.outcome().measured().isEmpty()
        && !Measures.GROUP_ENERGY.mean(row).estimate().known()) {
      return INVALID;
    }
    return label(row.outcome().workers().stream());
  }

  /** Of a figure that shows one device, or the receivers and helpers, in all of these outcomes. */
  public static String of(List<Outcome> outcomes, String device) {
    return label(
        outcomes.stream()
            .flatMap(outcome -> outcome.workers().stream())
            .filter(row -> device.equals(Measure.GROUP) || device.equals(row.device())));
  }

  /** A measure's column in a curve or a chart, such as {@code modelled_energy_j}. */
  public static String column(Measure measure, String basis) {
    return measure.unit.ofEnergy()
        ? basis.replace(' ', '_') + "_energy" + measure.unit.suffix
        : measure.column();
  }

  /** How a device's energy was measured, or why it could not be. */
  public static String notes(Row row) {
    return row.totals()
        .map(Totals::energyNote)
        .filter(note -> !note.isEmpty())
        .distinct()
        .sorted()
        .collect(Collectors.joining("; "));
  }

  /** Empty if the two found their energy the same way, on each device that both have. */
  static Optional<String> difference(Outcome outcome, Outcome base) {
    String mine = of(outcome.group());
    String theirs = of(base.group());
    if (!mine.equals(theirs)) {
      return Optional.of("it is " + mine + " in place of " + theirs);
    }
    boolean alike =
        outcome.workers().stream()
            .filter(row -> base.at(row.device()).exists())
            .allMatch(row -> of(row).equals(of(base.at(row.device()))));
    return alike && !mine.equals(INVALID)
        ? Optional.empty()
        : Optional.of("its basis differs on some device, or is invalid");
  }

  private static String label(Stream<Row> devices) {
    List<Basis> bases =
        devices.flatMap(Row::totals).map(Totals::basis).distinct().sorted().toList();
    List<String> valid =
        bases.stream().filter(basis -> basis != Basis.INVALID).map(Basis::label).toList();
    if (valid.size() > 1 && bases.contains(Basis.MODELLED)) {
      return "partly modelled";
    }
    return valid.isEmpty() && !bases.isEmpty() ? INVALID : Wording.list(valid);
  }
}
