package eacc.analysis.report.reading;

import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.results.Status;
import eacc.analysis.results.TrialId;
import eacc.runner.policy.Policy;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The few numbers of one trial that stay in memory. NaN is unknown.
 *
 * @param status a {@link Status} label, or {@link #DAMAGED}
 * @param receivers in the testbed's order
 * @param queues the mean lengths of S, U, Q and Z after the warm-up, summed over devices
 * @param joules drawn by each {@link EnergyUser}, in their order
 * @param help what the policy let helpers do; null if the log does not say
 * @param drift the share by which a longer trial might change a rate: see {@code Settling}
 */
public record TrialFigures(
    TrialId id,
    String status,
    String detail,
    int attempts,
    List<Receiver> receivers,
    List<Double> queues,
    List<Double> joules,
    Policy.@Nullable Help help,
    double drift) {

  public static final String DAMAGED = "damaged";

  /**
   * What one receiver got.
   *
   * @param complete 1 if its whole file arrived, 0 if not, and NaN if it has no file
   * @param starved why it got nothing after the warm-up; empty if it got something
   * @param seconds until its file was complete, or else until the trial ended
   */
  public record Receiver(
      double mbps,
      double bytes,
      double resent,
      double duplicates,
      Censored delayP50Millis,
      double delayP99Millis,
      String sha256,
      double complete,
      String starved,
      Censored orderedDelayP50Millis,
      Censored orderedDelayP99Millis,
      double seconds,
      @Nullable Played played) {

    /** One of the player's numbers; NaN if nothing is played. */
    public double playing(ToDoubleFunction<Played> quantity) {
      return played == null ? Double.NaN : quantity.applyAsDouble(played);
    }

    /** The seconds until its file was complete; NaN if it has none. */
    public Censored completion() {
      return new Censored(Double.isNaN(complete) ? Double.NaN : seconds, complete == 0);
    }

    /** The seconds for which its player stood still: all of the trial, if it never began. */
    public Censored waiting() {
      return new Censored(
          playing(
              p ->
                  Double.isNaN(p.startupSeconds())
                      ? seconds
                      : p.startupSeconds() + p.stallSeconds()),
          complete == 0);
    }

    /**
     * A receiver of units that gets nothing logs an idle player, whether or not they are played.
     */
    boolean gotPictures() {
      return played != null && bytes > 0;
    }
  }

  /** What a receiver's player saw. The two times are NaN if playing never began. */
  public record Played(double framesPerSecond, double startupSeconds, double stallSeconds) {}

  public boolean ok() {
    return status.equals(Status.OK.label());
  }

  /** Whether it enters averages. One that ran out of time measured a rate like any other. */
  public boolean measured() {
    return ok()
        || (status.equals(Status.INCOMPLETE.label())
            && Arrays.stream(rates()).anyMatch(Double::isFinite));
  }

  public double totalMbps() {
    return Arrays.stream(ratesOverOneSpan()).sum();
  }

  /** The rates whose utility counts: where all have files, a sooner last one is all that helps. */
  public double[] judgedRates() {
    return receivers.stream().anyMatch(r -> Double.isNaN(r.complete()))
        ? rates()
        : ratesOverOneSpan();
  }

  /** Rates over different spans cannot be added, and a receiver's own ends with its file. */
  private double[] ratesOverOneSpan() {
    if (receivers.size() == 1 || receivers.stream().noneMatch(r -> r.complete() == 1)) {
      return rates();
    }
    double span = longest(r -> Censored.exactly(r.seconds())).value();
    return receivers.stream()
        .mapToDouble(r -> r.bytes() == 0 ? 0 : 8e-6 * r.bytes() / span)
        .toArray();
  }

  /** The longest of the receivers' times. */
  public Censored longest(Function<Receiver, Censored> time) {
    return Censored.greatest(receivers.stream().map(time).toList());
  }

  /** The seconds until the last file was complete; NaN if there is none. */
  public Censored completion() {
    return longest(Receiver::completion);
  }

  /** The mean of the viewers' waits, in seconds; NaN if nothing is played. */
  public Censored waiting() {
    return new Censored(
        Estimate.of(receivers, r -> r.waiting().value()).mean(),
        longest(Receiver::waiting).cutOff());
  }

  @SuppressWarnings("EnumOrdinal") // A list is smaller than a map, and there is one for each trial.
  public double joules(EnergyUser... users) {
    return Arrays.stream(users).mapToDouble(user -> joules.get(user.ordinal())).sum();
  }

  /** Of all receivers and helpers, idle ones too. */
  public double groupJoules() {
    return joules(EnergyUser.RECEIVERS, EnergyUser.WORKING_HELPERS, EnergyUser.IDLE_HELPERS);
  }

  /** Of the receivers and the helpers that worked, for each megabyte delivered. */
  public double workingJoulesPerMegabyte() {
    return perMegabyte(joules(EnergyUser.RECEIVERS, EnergyUser.WORKING_HELPERS));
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
