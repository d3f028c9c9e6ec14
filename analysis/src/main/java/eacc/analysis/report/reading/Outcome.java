package eacc.analysis.report.reading;

import eacc.analysis.energy.Energy.Basis;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.statistics.Curve;
import eacc.analysis.statistics.Estimate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * What came of one condition. All but {@code trials} is over its successful trials alone.
 *
 * @param index in the experiment's conditions
 * @param trials by seed, the failed ones too
 * @param joules the running total of the receivers and helpers
 */
public record Outcome(
    int index,
    Condition condition,
    List<TrialFigures> trials,
    List<Receiver> receivers,
    List<Worker> devices,
    Curve backlog,
    Curve joules) {

  /**
   * What one receiver got.
   *
   * @param delayMillis the percentiles 0 to 100 of all seeds' packets together
   */
  public record Receiver(String name, Estimate mbps, Curve mbpsOverTime, List<Float> delayMillis) {}

  /**
   * What one device did. Only the first few devices have curves.
   *
   * @param share of the bytes that all devices processed
   * @param notes how its energy was measured, or why it could not be
   * @param faults the notes that say why it could not be
   */
  public record Worker(
      Device device,
      double inputBytes,
      double outputBytes,
      Estimate share,
      Estimate busyFraction,
      Estimate joules,
      Estimate joulesPerMegabyte,
      Set<Basis> bases,
      Set<String> notes,
      Set<String> faults,
      Curve joulesOverTime,
      Curve percentOverTime) {

    public String basis() {
      return Outcome.basis(bases);
    }
  }

  public List<TrialFigures> successes() {
    return trials.stream().filter(TrialFigures::ok).toList();
  }

  public int failed() {
    return trials.size() - successes().size();
  }

  public Estimate mean(ToDoubleFunction<TrialFigures> figure) {
    return Estimate.of(successes(), figure);
  }

  public Map<Long, Double> bySeed(ToDoubleFunction<TrialFigures> figure) {
    return successes().stream()
        .collect(Collectors.toMap(t -> t.id().seed(), figure::applyAsDouble));
  }

  /** A receiver's place among this condition's receivers, or -1. */
  public int place(String receiver) {
    return receivers.stream().map(Receiver::name).toList().indexOf(receiver);
  }

  /** The receivers and helpers. */
  public List<Worker> workers() {
    return devices.stream().filter(d -> d.device().role() != Device.Role.SOURCE).toList();
  }

  /** The basis of the energy that the receivers and helpers drew together. */
  public String energyBasis() {
    if (!mean(TrialFigures::joules).known()) {
      return successes().isEmpty() ? "" : Basis.INVALID.label();
    }
    return basis(workers().stream().flatMap(d -> d.bases().stream()).collect(Collectors.toSet()));
  }

  public static String basis(Set<Basis> bases) {
    if (bases.contains(Basis.MODELLED)) {
      return bases.contains(Basis.MEASURED) ? "partly modelled" : Basis.MODELLED.label();
    }
    return bases.isEmpty()
        ? ""
        : (bases.contains(Basis.MEASURED) ? Basis.MEASURED : Basis.INVALID).label();
  }
}
