package eacc.analysis.simulator.bench;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.Simulator;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.runner.log.LogEntry;
import eacc.runner.plugin.Policies;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** The figures of one trial, from its logs. */
public record TrialLogs(Condition condition, Map<String, List<LogEntry>> logs) {
  public static TrialLogs simulate(Condition condition, long seed) {
    return new TrialLogs(condition, Simulator.run(condition, seed));
  }

  public <T extends LogEntry> Stream<T> entries(String device, Class<T> type) {
    return Objects.requireNonNull(logs.get(device)).stream()
        .filter(type::isInstance)
        .map(type::cast);
  }

  public double mbps(String receiver) {
    LogEntry.Delivery delivery =
        entries(receiver, LogEntry.Delivery.class).findFirst().orElseThrow();
    return 8.0 * delivery.measuredBytes() / delivery.measuredMicros();
  }

  /** The geometric mean of the receivers' rates over that of the optimum that bounds the policy. */
  public double shareOfOptimum() {
    return share(condition, this::mbps);
  }

  /** The geometric mean of the receivers' rates, which is what the logarithmic utility ranks by. */
  public double meanMbps() {
    return geometricMean(condition.testbed(), this::mbps);
  }

  /** The share in a span of the trial, against the optimum of {@code then}. */
  public double shareOfOptimum(Condition then, double fromSeconds, double toSeconds) {
    return share(
        then,
        receiver ->
            entries(receiver, LogEntry.RateSample.class)
                    .filter(
                        s ->
                            s.micros() > Math.round(fromSeconds * 1e6)
                                && s.micros() <= Math.round(toSeconds * 1e6))
                    .mapToLong(LogEntry.RateSample::bytes)
                    .sum()
                * 8e-6
                / (toSeconds - fromSeconds));
  }

  private static double share(Condition condition, Function<String, Double> mbps) {
    Optimum optimum =
        Policies.mayRelay(condition.policy()) ? Optimum.relaying(condition) : Optimum.of(condition);
    return geometricMean(condition.testbed(), mbps) / meanMbps(condition.testbed(), optimum);
  }

  public double medianDelayMillis(String receiver) {
    List<LogEntry.DelayBin> bins = entries(receiver, LogEntry.DelayBin.class).toList();
    long left = bins.stream().mapToLong(LogEntry.DelayBin::packets).sum() / 2;
    for (LogEntry.DelayBin bin : bins) {
      left -= bin.packets();
      if (left < 0) {
        return bin.micros() / 1e3;
      }
    }
    throw new AssertionError(receiver + " received nothing");
  }

  /** Everything that devices sent besides payload, over the payload. */
  public double framing() {
    List<LogEntry.Work> work =
        logs.keySet().stream().flatMap(device -> entries(device, LogEntry.Work.class)).toList();
    return (double) work.stream().mapToLong(LogEntry.Work::framingBytes).sum()
        / work.stream().mapToLong(LogEntry.Work::payloadBytes).sum();
  }

  /** The geometric mean of the receivers' shares of an optimum. */
  public static double meanMbps(Testbed testbed, Optimum optimum) {
    return geometricMean(testbed, receiver -> optimum.mbps(receiver).orElseThrow());
  }

  private static double geometricMean(Testbed testbed, Function<String, Double> mbps) {
    return Math.exp(
        testbed.receivers().stream()
            .mapToDouble(receiver -> Math.log(mbps.apply(receiver.name())))
            .average()
            .orElseThrow());
  }
}
