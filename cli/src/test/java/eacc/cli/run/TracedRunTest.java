package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.cli.Eacc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A lone receiver whose link or processor follows a trace. */
class TracedRunTest {
  private static final String LINK =
      "compute: 50 Mbps, link: {trace: t.txt, unit: Mbps, every: 1s}";
  private static final String COMPUTE = "compute: {trace: t.txt, unit: Mbps, every: 1s}";

  @TempDir Path folder;

  private Path experiment(String receiver, String rates, String rest) throws IOException {
    Files.writeString(folder.resolve("t.txt"), rates.replace(' ', '\n'));
    return Files.writeString(
        folder.resolve("e.yaml"),
        """
        seeds: 1
        workload: constant
        warmup: 1s
        %s
        testbed:
          network: {rate: 100 Mbps, model: ideal}
          devices:
            source: {role: source}
            r1: {role: receiver, %s}
        """
            .formatted(rest.replace('~', '\n'), receiver));
  }

  private void assertDelivered(Eacc.Result result, double mbps, int percent) throws IOException {
    assertThat(result.exitCode()).as(result.err()).isZero();
    List<Map<String, String>> rows = Samples.rows(folder.resolve("out/report/summary.csv"));
    assertThat(rows).isNotEmpty();
    for (Map<String, String> row : rows) {
      assertThat(Double.parseDouble(row.get("rate_mbps")))
          .as(row.get("policy"))
          .isCloseTo(mbps, withinPercentage(percent));
      assertThat(Double.parseDouble(row.get("optimum_mbps")))
          .isCloseTo(mbps, withinPercentage(0.5));
    }
  }

  /** The first rate falls in the warm-up. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          link    | 6 2 6 2             | duration: 9s  | 4
          link    | 9 1 0 5 9 9         | duration: 4s  | 2
          compute | 6 2 6 2             | duration: 9s  | 4
          compute | 9 1 0 5 9 9         | duration: 4s  | 2
          compute | 0 0 0 0 0 0 0 0 20 0 | duration: 11s | 2
          compute | 1 3 9 9             | duration: 4s~events: [{at: 2s, device: r1, compute: 1.5 Mbps}] | 2
          """)
  void aSimulationAndItsOptimumGetWhatTheTraceOffersInTheMeasuredTime(
      String key, String rates, String rest, double mbps) throws IOException {
    String policies = key.equals("link") ? "no-cooperation" : "[no-cooperation, eacc]";
    Path file =
        experiment(key.equals("link") ? LINK : COMPUTE, rates, rest + "~policy: " + policies);

    assertDelivered(
        Samples.eacc("run", file, "--simulate", "--out", folder.resolve("out")), mbps, 2);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"link", "compute"})
  void aVirtualDeviceFollowsTheTraceToo(String key) throws IOException {
    Path file =
        experiment(
            key.equals("link") ? LINK : COMPUTE,
            "2 6 0 3 3",
            "duration: 4s~policy: no-cooperation");

    assertDelivered(Samples.eacc("run", file, "--out", folder.resolve("out")), 3, 5);
  }

  @Test
  void aProcessorsTraceWithOtherRatesAndTheSameMeanIsAnotherExperiment() throws IOException {
    String rest = "duration: 2s~policy: no-cooperation";
    Path out = folder.resolve("out");
    Samples.complete(experiment(COMPUTE, "6 2", rest), out, null);

    assertThat(Samples.complete(experiment(COMPUTE, "6.0 2.0", rest), out, null))
        .contains("nothing left");
    assertThatThrownBy(() -> Samples.complete(experiment(COMPUTE, "2 6", rest), out, null))
        .hasMessageContaining("the content of devices.r1.compute.trace has changed");
  }

  @Test
  void planSaysThatATraceStartsLate() throws IOException {
    Path file =
        experiment(
            "compute: 1 Mbps, link: {trace: t.txt, columns: {time-ms: 1}}", "3600000 3600001", "");

    assertThat(Samples.eacc("plan", file).out()).contains("carries nothing for its first 3600 s");
  }
}
