package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.report.energy.Energy.Basis;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Curve;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Settling;
import eacc.analysis.results.facts.FactTally;
import eacc.runner.plugin.Policies;
import eacc.runner.policy.Policy;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * What came of one condition. All but {@code trials} is over its measured trials alone.
 *
 * @param index in the experiment's conditions
 * @param trials by seed, the failed ones too
 * @param joules the running total of the receivers and helpers
 */
public record Outcome(
    int index,
    Condition condition,
    Origin origin,
    List<TrialFigures> trials,
    List<Receiver> receivers,
    List<Worker> devices,
    Curve backlog,
    Curve joules,
    FactTally facts) {

  /**
   * What one receiver got.
   *
   * @param delayMillis the percentiles 0 to 100 of all seeds' packets together
   */
  public record Receiver(
      String name,
      Estimate mbps,
      Curve mbpsOverTime,
      List<Float> delayMillis,
      Censored orderedDelayP50Millis,
      Censored orderedDelayP99Millis) {}

  /**
   * What one device did. Only the first few devices have curves.
   *
   * @param share of the bytes that all devices processed
   * @param notes how its energy was measured, or why it could not be
   * @param faults the notes that say why it could not be
   * @param measurements what the policy recorded there, by name
   * @param wattsOverTime empty unless it has a meter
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
      Curve percentOverTime,
      Map<String, Recorded> measurements,
      Curve wattsOverTime) {

    public String basis() {
      return Outcome.basis(bases);
    }
  }

  /**
   * One of a policy's own measurements on one device.
   *
   * @param count of the values behind the mean, in all trials; NaN if a log does not say
   * @param notFinite how many values were left out because they were NaN or infinite
   */
  public record Recorded(Estimate mean, double count, long notFinite, Curve overTime) {}

  public List<TrialFigures> measured() {
    return trials.stream().filter(TrialFigures::measured).toList();
  }

  /** Those of the measured trials that ran out of time before a file was complete. */
  public int unfinished() {
    return (int) measured().stream().filter(trial -> !trial.ok()).count();
  }

  /** The median of its trials' drifts: the share by which longer ones might change a rate. */
  public double drift() {
    double[] drifts = measured().stream().mapToDouble(TrialFigures::drift).sorted().toArray();
    return drifts.length == 0 ? 0 : drifts[drifts.length / 2];
  }

  /** Whether some trial ended while its delays were still growing. */
  public boolean delaysCutOff() {
    return censoredMean(trial -> trial.longest(TrialFigures.Receiver::delayP50Millis)).cutOff();
  }

  public boolean settled() {
    return drift() <= Settling.TOLERANCE;
  }

  /** Each receiver's mean rate. */
  public double[] rates() {
    return receivers.stream().mapToDouble(receiver -> receiver.mbps().mean()).toArray();
  }

  /** Whether its policy let helpers pass packets on unprocessed, or may have. */
  public boolean mayRelay() {
    List<Policy.Help> logged =
        measured().stream().map(TrialFigures::help).filter(Objects::nonNull).toList();
    if (!logged.isEmpty()) {
      return logged.contains(Policy.Help.RELAY) || logged.contains(Policy.Help.EITHER);
    }
    // Under revision 1, the helpers of eacc-adaptive did not.
    return Policies.mayRelay(condition.policy())
        && !(condition.revision() == 1 && condition.policy().equals("eacc-adaptive"));
  }

  public Optional<Worker> device(String name) {
    return devices.stream().filter(worker -> worker.device().name().equals(name)).findFirst();
  }

  public int failed() {
    return trials.size() - measured().size();
  }

  public Estimate mean(ToDoubleFunction<TrialFigures> figure) {
    return Estimate.of(measured(), figure);
  }

  /** The mean of a figure that some trials may have cut off, which makes it a lower bound. */
  public Censored censoredMean(Function<TrialFigures, Censored> figure) {
    return new Censored(
        mean(trial -> figure.apply(trial).value()).mean(),
        measured().stream().map(figure).anyMatch(Censored::cutOff));
  }

  /** The same with its interval; unknown if it is cut off, since the rest alone would flatter. */
  public Estimate exactMean(Function<TrialFigures, Censored> figure) {
    return censoredMean(figure).cutOff()
        ? Estimate.exactly(Double.NaN)
        : mean(trial -> figure.apply(trial).value());
  }

  public Map<Long, Double> bySeed(ToDoubleFunction<TrialFigures> figure) {
    return measured().stream().collect(Collectors.toMap(t -> t.id().seed(), figure::applyAsDouble));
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
    if (!mean(TrialFigures::groupJoules).known()) {
      return measured().isEmpty() ? "" : Basis.INVALID.label();
    }
    return basis(workers().stream().flatMap(d -> d.bases().stream()).collect(Collectors.toSet()));
  }

  /** Whether the two found their energy the same way, on each device that both have. */
  public boolean energyLike(Outcome other) {
    return energyBasis().equals(other.energyBasis())
        && !energyBasis().equals(Basis.INVALID.label())
        && workers().stream()
            .allMatch(
                mine ->
                    other
                        .device(mine.device().name())
                        .map(theirs -> theirs.basis().equals(mine.basis()))
                        .orElse(true));
  }

  public static String basis(Set<Basis> bases) {
    List<String> valid =
        bases.stream().filter(basis -> basis != Basis.INVALID).sorted().map(Basis::label).toList();
    if (valid.size() > 1 && bases.contains(Basis.MODELLED)) {
      return "partly modelled";
    }
    return valid.isEmpty() && !bases.isEmpty() ? Basis.INVALID.label() : Wording.list(valid);
  }
}
