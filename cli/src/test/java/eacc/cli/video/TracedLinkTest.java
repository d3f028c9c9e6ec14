package eacc.cli.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Condition;
import eacc.analysis.simulator.Simulator;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A link follows a trace of 12 Mbps for 4 s and then 1.2 Mbps for 4 s, simulated. */
class TracedLinkTest {
  @TempDir Path folder;

  @Test
  void theRateAndTheOptimumAreThoseOfTheMeasuredStretchAsTheTraceRepeats() throws IOException {
    // From 2 s to 12 s, the trace is fast for 6 s and slow for 4 s.
    assertThat(reachedOptimum(condition("beginning"), 1))
        .isCloseTo(0.6 * 12 + 0.4 * 1.2, withinPercentage(0.1));
  }

  @Test
  void withARandomStartEachSeedMeetsAStretchOfItsOwn() throws IOException {
    Condition condition = condition("random");

    assertThat(
            LongStream.rangeClosed(1, 5)
                .mapToDouble(seed -> reachedOptimum(condition, seed))
                .distinct()
                .count())
        .isGreaterThan(1);
  }

  private static double reachedOptimum(Condition condition, long seed) {
    double optimum = Optimum.of(condition, 1, List.of(seed), false).mbps("r1").orElseThrow();
    assertThat(Simulator.run(condition, seed).get("r1"))
        .filteredOn(LogEntry.Delivery.class::isInstance)
        .map(LogEntry.Delivery.class::cast)
        .singleElement()
        .satisfies(
            got ->
                assertThat(8.0 * got.measuredBytes() / got.measuredMicros() / optimum)
                    .isBetween(0.97, 1.001));
    return optimum;
  }

  private Condition condition(String start) throws IOException {
    Files.write(
        folder.resolve("steps.down"),
        IntStream.rangeClosed(1, 8000)
            .filter(millis -> millis <= 4000 || millis % 10 == 0)
            .mapToObj(String::valueOf)
            .toList());
    Path file =
        Files.writeString(
            folder.resolve("trace.yaml"),
            """
        testbed:
          network: {scenario: cellular, rate: 50 Mbps}
          devices:
            source: {role: source}
            r1: {role: receiver, compute: 100 Mbps, link: {trace: steps.down, start: %s}}
        policy: no-cooperation
        workload: constant
        warmup: 2s
        duration: 12s
        """
                .formatted(start));
    return ExperimentFile.read(file, Overrides.SIMULATE).conditions().get(0);
  }
}
