package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.cli.Eacc;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trials whose logs are far larger than the memory that eacc is given. */
@Tag("slow")
class LongLogsTest {
  private static final String MEASURING =
      """
      import eacc.runner.policy.*;
      public class Measuring implements Policy {
        private PolicyContext context;
        public void start(PolicyContext given) { context = given; }
        public void schedule(SourceView source, long now) {
          for (int i = 0; i < 32; i++) {
            context.measure("a-measurement-with-a-very-long-name-" + i, i + 1 / 3.0);
          }
          if (source.ready(0) && source.outstanding(0) < 10) {
            source.feed(0, 1);
          }
        }
      }
      """;

  @TempDir private Path folder;

  private void run(String experiment, String... arguments) throws IOException {
    Files.writeString(folder.resolve("Measuring.java"), MEASURING);
    Files.writeString(
        folder.resolve("long.yaml"),
        experiment
            + """
            seeds: 1
            parameters: {sample-period: 10ms, slot: 10ms}
            testbed:
              network: {rate: 1 Mbps}
              devices:
                source: {role: source}
                r1: {role: receiver, compute: 100 kbps}
            """);
    // Millions of lines are worth the optimising compiler, which inlines as under the launcher.
    // This variable overrides the command line.
    String compiler = "-XX:TieredStopAtLevel=4 -XX:FreqInlineSize=120 -XX:InlineSmallCode=1500";
    Map<String, String> options = Map.of("_JAVA_OPTIONS", "-Xmx48m " + compiler);
    Eacc.Result result = Eacc.run(folder, options, arguments);
    assertThat(result.exitCode()).as(result.err()).isZero();
  }

  private long samples(String quantity) throws IOException {
    Path file = folder.resolve("out/report/samples.csv.gz");
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
      return lines.lines().filter(line -> line.contains("," + quantity)).count();
    }
  }

  @Test
  void anHourOfSamplesIsSimulatedAndReportedInLittleMemory() throws IOException {
    run("duration: 1h\npolicy: no-cooperation\n", "run", "long.yaml", "--simulate", "--out", "out");

    String rate = Samples.rows(folder.resolve("out/report/summary.csv")).get(0).get("rate_mbps");
    assertThat(Double.parseDouble(rate)).isCloseTo(0.1, withinPercentage(1));
    assertThat(samples("rate_mbps")).isEqualTo(360_000);
  }

  @Test
  void thirtyTwoMeasurementsForEightMinutesAreAllReported() throws IOException {
    String experiment = "duration: 510s\nplugins: [Measuring.java]\npolicy: measuring\n";

    run(experiment, "run", "long.yaml", "--simulate", "--out", "out");

    assertThat(Files.size(folder.resolve("out/trials/c000-s1/logs/source.log")))
        .isGreaterThan(128 << 20);
    assertThat(Samples.rows(folder.resolve("out/report/measurements.csv")))
        .hasSize(32)
        .anySatisfy(row -> assertThat(row).containsValue("31.33333"));
    assertThat(samples("policy.")).isBetween(32 * 50_990L, 32 * 51_001L);
  }

  @Test
  void aDevicesLogThatOutgrowsItsSpoolIsSavedWhole() throws IOException {
    String experiment = "duration: 5s\nplugins: [Measuring.java]\npolicy: measuring\n";

    run(experiment, "run", "long.yaml", "--out", "out");

    assertThat(samples("policy.")).isGreaterThan(8192);
    assertThat(Files.readAllLines(folder.resolve("out/trials/c000-s1/logs/source.log")))
        .doesNotHaveDuplicates();
  }
}
