package eacc.analysis.report.reading;

import eacc.analysis.results.Status;
import eacc.analysis.results.TrialId;
import java.util.List;

/**
 * The few numbers of one trial that stay in memory. NaN is unknown.
 *
 * @param status a {@link Status} label, or {@link #DAMAGED}
 * @param receivers in the testbed's order
 * @param queues the mean lengths of S, U, Q and Z after the warm-up, summed over devices
 * @param joules drawn by the receivers and helpers together
 */
public record TrialFigures(
    TrialId id,
    String status,
    String detail,
    int attempts,
    List<Receiver> receivers,
    List<Double> queues,
    double joules) {

  public static final String DAMAGED = "damaged";

  /** What one receiver got. */
  public record Receiver(
      double mbps,
      double bytes,
      double resent,
      double duplicates,
      double delayP50Millis,
      double delayP99Millis,
      String sha256) {}

  public boolean ok() {
    return status.equals(Status.OK.label());
  }

  /** Whether it ran as planned, even if that was too slow for its file. */
  public boolean undisturbed() {
    return ok() || status.equals(Status.INCOMPLETE.label());
  }

  public double[] rates() {
    return receivers.stream().mapToDouble(Receiver::mbps).toArray();
  }

  public double backlog() {
    return queues.stream().mapToDouble(Double::doubleValue).sum();
  }

  /** So many joules for each 10^6 bytes that the trial delivered to all of its receivers. */
  public double perMegabyte(double energy) {
    return energy / (receivers.stream().mapToDouble(Receiver::bytes).sum() / 1e6);
  }
}
