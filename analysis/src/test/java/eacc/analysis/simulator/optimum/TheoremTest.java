package eacc.analysis.simulator.optimum;

import static eacc.analysis.model.Device.Role.RECEIVER;
import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Network.Scenario;
import eacc.analysis.simulator.Simulator;
import eacc.runner.log.LogEntry;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The paper's theorem, on the testbed of testbeds/theory. */
class TheoremTest {
  private static final int SECONDS = 300;

  @ParameterizedTest
  @CsvSource({"WIFI_DIRECT, 1", "WIFI, 1", "CELLULAR, 1", "WIFI_DIRECT, 0.5"})
  @Tag("slow")
  void aLargeMReachesTheOptimumAtABacklogInProportion(Scenario scenario, double availability) {
    Lab lab = lab(scenario);
    lab.availability = availability;
    double optimum = lab.optimum().mbps("d1").orElseThrow();
    lab.m = 64_000;
    double backlog = backlog(Simulator.run(lab.condition(), 1), 250, SECONDS);
    lab.m = 128_000;
    Map<String, List<LogEntry>> logs = Simulator.run(lab.condition(), 1);

    assertThat(mbps(logs) / optimum).isBetween(0.97, 1.01);
    assertThat(backlog(logs, 250, SECONDS) / backlog).isBetween(1.7, 2.2);
  }

  @ParameterizedTest
  @EnumSource(Scenario.class)
  void theBacklogIsBoundedInsideTheRegion(Scenario scenario) {
    Lab lab = lab(scenario);
    lab.arrivals = 0.9 * lab.optimum().mbps("d1").orElseThrow();
    Map<String, List<LogEntry>> logs = Simulator.run(lab.condition(), 1);

    assertThat(mbps(logs) / lab.arrivals).isBetween(0.995, 1.005);
    assertThat(backlog(logs, 250, SECONDS)).isLessThan(1.05 * backlog(logs, 100, 150));
  }

  @ParameterizedTest
  @EnumSource(Scenario.class)
  void theBacklogGrowsByTheExcessOutsideTheRegion(Scenario scenario) {
    Lab lab = lab(scenario);
    double optimum = lab.optimum().mbps("d1").orElseThrow();
    lab.arrivals = 1.1 * optimum;
    Map<String, List<LogEntry>> logs = Simulator.run(lab.condition(), 1);

    double excessPackets = 0.1 * optimum * 1e6 / 4000 * 150;
    assertThat(backlog(logs, 250, SECONDS) - backlog(logs, 100, 150))
        .isGreaterThan(0.95 * excessPackets);
  }

  private static Lab lab(Scenario scenario) {
    Lab lab = new Lab(scenario, 20).add(RECEIVER, 6).helpers(4, 6);
    lab.policy = "eacc-ideal";
    lab.seconds = SECONDS;
    lab.warmup = SECONDS / 2;
    lab.limit = 200;
    return lab;
  }

  private static double mbps(Map<String, List<LogEntry>> logs) {
    return logs.get("d1").stream()
        .filter(LogEntry.Delivery.class::isInstance)
        .map(LogEntry.Delivery.class::cast)
        .mapToDouble(delivery -> 8.0 * delivery.measuredBytes() / delivery.measuredMicros())
        .sum();
  }

  /** The mean number of packets in all queues between two times, in seconds. */
  private static double backlog(Map<String, List<LogEntry>> logs, int from, int to) {
    double total = 0;
    for (List<LogEntry> log : logs.values()) {
      total +=
          log.stream()
              .filter(LogEntry.QueueSample.class::isInstance)
              .map(LogEntry.QueueSample.class::cast)
              .filter(sample -> sample.micros() > from * 1e6 && sample.micros() <= to * 1e6)
              .mapToLong(sample -> sample.s() + sample.u() + sample.q() + sample.z())
              .average()
              .orElseThrow();
    }
    return total;
  }
}
