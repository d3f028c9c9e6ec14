package eacc.analysis.simulator.optimum;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Testbed;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The soonest that every receiver can have its file. Whatever the order in which a policy sends the
 * files, their sizes over the time of the last are mean rates, which must be feasible together.
 *
 * @param seconds NaN if it is unknown
 * @param reason why it is unknown, as a clause that starts in lower case; may be empty
 */
public record Completion(double seconds, String reason) {
  public static final Completion UNKNOWN = new Completion(Double.NaN, "");

  /**
   * Solves a condition that has files and an {@link Optimum}.
   *
   * @param outputBytes the size of each receiver's file as it arrives, in the testbed's order
   */
  public static Completion of(
      Condition condition, double alpha, double[] outputBytes, boolean relaying) {
    try {
      requireFixedCapacities(condition);
      double total = Arrays.stream(outputBytes).sum();
      if (!(total > 0)) {
        return UNKNOWN;
      }
      // Weighs receivers by their part of all bytes, so only those with equal files are peers.
      List<Device> receivers = condition.testbed().receivers();
      Condition weighted =
          condition.withDevices(
              d ->
                  d.role().receives()
                      ? d.with(Device::weight, outputBytes[receivers.indexOf(d)] / total)
                      : d);
      double mbps = alpha * highestTotal(new Problem(weighted, alpha, List.of(), relaying));
      return new Completion(total * 8e-6 / mbps, "");
    } catch (NoOptimumException e) {
      return new Completion(Double.NaN, String.valueOf(e.getMessage()));
    }
  }

  private static void requireFixedCapacities(Condition condition) throws NoOptimumException {
    Testbed testbed = condition.testbed();
    if (condition.files().size() < testbed.receivers().size()) {
      throw new NoOptimumException(
          "a stream's share grows when another receiver's file is complete");
    }
    if (condition.churns() || condition.events().stream().anyMatch(event -> !event.at().isZero())) {
      throw new NoOptimumException("events change the capacities during a transfer");
    }
    if (testbed.network().availability() < 1
        || testbed.devices().stream()
            .anyMatch(d -> testbed.availability(testbed.source(), d) < 1)) {
      throw new NoOptimumException("outages make it a matter of luck how soon a file can arrive");
    }
    if (Set.copyOf(condition.files().values()).size() > 1
        && Double.isNaN(Optimum.declaredAlpha(condition))) {
      throw new NoOptimumException("each file's output may be another multiple of its input");
    }
  }

  /** The most input, in Mbps, that can be shared in proportion to the weights. */
  private static double highestTotal(Problem problem) throws NoOptimumException {
    Region region =
        new Region(new Capacities(problem, Duration.ZERO, problem.condition().duration()));
    List<AlikeDevices> receivers = region.receivers();
    if (receivers.stream().mapToInt(AlikeDevices::count).sum()
        < problem.condition().files().size()) {
      throw new NoOptimumException("not every receiver can be served");
    }
    return region.highestMultiple(receiver -> receiver.traits().weight()) / AlikeDevices.PER_MBPS;
  }
}
