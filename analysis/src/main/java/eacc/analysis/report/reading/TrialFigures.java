package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.results.Status;
import eacc.analysis.results.TrialId;
import eacc.analysis.results.TrialRecord;
import eacc.runner.policy.Policy;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The few numbers of one trial that stay in memory. NaN is unknown.
 *
 * @param condition what it ran: on random testbeds, the one that its seed drew
 * @param status a {@link Status} label, or {@link #DAMAGED}
 * @param record null if it is damaged
 * @param devices in the testbed's order, as are the {@code receivers} among them
 * @param queues the mean lengths of S, U, Q and Z after the warm-up, summed over devices
 * @param help what the policy let helpers do; null if the log does not say
 * @param drift the share by which a longer trial might change a rate: see {@code Settling}
 */
public record TrialFigures(
    TrialId id,
    Condition condition,
    String status,
    String detail,
    @Nullable TrialRecord record,
    List<Totals> devices,
    List<Totals> receivers,
    List<Double> queues,
    Policy.@Nullable Help help,
    double drift,
    Usage usage) {
  public static final String DAMAGED = "damaged";

  public boolean ok() {
    return status.equals(Status.OK.label());
  }

  /** Whether it enters averages. One that ran out of time measured a rate like any other. */
  public boolean measured() {
    return ok()
        || (status.equals(Status.INCOMPLETE.label())
            && Arrays.stream(rates()).anyMatch(Double::isFinite));
  }

  /** Whether a battery ran down, until its rule stopped the device or it was empty. */
  boolean drained() {
    return devices.stream().anyMatch(Totals::drained);
  }

  double[] rates() {
    return receivers.stream().mapToDouble(Totals::mbps).toArray();
  }

  double totalMbps() {
    return Arrays.stream(ratesOverOneSpan()).sum();
  }

  /** The rates whose utility counts: where all have files, a sooner last one is all that helps. */
  double[] judgedRates() {
    return receivers.stream().anyMatch(r -> Double.isNaN(r.complete()))
        ? rates()
        : ratesOverOneSpan();
  }

  /** Rates over different spans cannot be added, and a receiver's own ends with its file. */
  private double[] ratesOverOneSpan() {
    if (receivers.size() == 1 || receivers.stream().noneMatch(r -> r.complete() == 1)) {
      return rates();
    }
    double span =
        receivers.stream()
            .mapToDouble(Totals::seconds)
            .filter(Double::isFinite)
            .max()
            .orElseThrow();
    return receivers.stream()
        .mapToDouble(r -> r.bytes() == 0 ? 0 : 8e-6 * r.bytes() / span)
        .toArray();
  }

  double backlog() {
    return queues.stream().mapToDouble(Double::doubleValue).sum();
  }

  /** What all devices processed. A killed device leaves no total, and then this is unknown. */
  double inputBytes() {
    return devices.stream().mapToDouble(Totals::inputBytes).sum();
  }

  double joules(EnergyUser user) {
    return devices.stream().filter(d -> d.user() == user).mapToDouble(Totals::joules).sum();
  }

  double groupJoules() {
    return joules(EnergyUser.RECEIVERS)
        + joules(EnergyUser.WORKING_HELPERS)
        + joules(EnergyUser.IDLE_HELPERS);
  }

  /**
   * What these devices drew for each megabyte. The time after energy ended all delivery is left
   * out, since it depends only on the duration.
   */
  double joulesPerMegabyte(Predicate<Totals> counted) {
    return perMegabyte(
        devices.stream().filter(counted).mapToDouble(Totals::deliveringJoules).sum());
  }

  /** So many joules for each 10^6 bytes that the trial delivered to all of its receivers. */
  public double perMegabyte(double energy) {
    return energy / (receivers.stream().mapToDouble(Totals::bytes).sum() / 1e6);
  }
}
