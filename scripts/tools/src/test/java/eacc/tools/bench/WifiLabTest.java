package eacc.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import eacc.analysis.model.Background;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.bench.Setups;
import eacc.analysis.simulator.bench.TrialLogs;
import eacc.cli.Main;
import eacc.cli.run.live.LiveTestbed;
import eacc.tools.lab.Lab;
import eacc.tools.lab.LabProgram;
import eacc.tools.lab.Standard;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Real runners over ns-3, on a channel slow enough for a busy machine to keep up with. */
@Tag("slow")
class WifiLabTest {
  private static final int ATTEMPTS = 8;

  @BeforeAll
  static void needsTheLab() {
    Optional<String> missing = LabProgram.missing();
    if ("true".equals(System.getenv("CI"))) {
      assertThat(missing).isEmpty();
    }
    missing.ifPresent(reason -> System.err.println("Skipping the Wi-Fi lab's test. " + reason));
    assumeTrue(missing.isEmpty());
  }

  @ParameterizedTest
  @EnumSource
  void aDownloadFillsTheChannelAndNoProcessOutlivesTheLab(Standard standard) throws Exception {
    Testbed testbed = Setups.perStation(3, 50, 1);
    Condition alone = Setups.condition("no-cooperation", testbed, 4);
    List<ProcessHandle> started;
    try (Lab lab = new Lab(Path.of("../.."), standard)) {
      LiveTestbed.useEmulator(lab);
      try (LiveTestbed live = EmulatedBench.open(testbed)) {
        assertThat(punctual(live, alone).mbps("r1")).isBetween(2.6, 3.5);
        // The janitor stays until this process ends, to clear up after it.
        started =
            ProcessHandle.current()
                .descendants()
                .filter(process -> !process.info().commandLine().orElse("").contains("Janitor"))
                .toList();
      }
    } finally {
      LiveTestbed.useEmulator(null);
    }

    assertThat(started).isNotEmpty();
    for (ProcessHandle process : started) {
      process.onExit().get(30, TimeUnit.SECONDS);
    }
  }

  @Test
  void anotherDownloadIsUnderWayFromTheStart() throws IOException {
    Testbed quiet = Setups.perStation(3, 50, 0);
    Network network = quiet.network().withWifi(Network.Queues.PER_STATION, Background.GREEDY);
    Testbed busy = new Testbed("busy", network, quiet.devices());
    try (Lab lab = new Lab(Path.of("../.."), Standard.A)) {
      LiveTestbed.useEmulator(lab);
      try (LiveTestbed live = EmulatedBench.open(busy)) {
        assertThat(punctual(live, Setups.condition("no-cooperation", busy, 4)).mbps("r1"))
            .isBetween(1.1, 1.9);
      }
    } finally {
      LiveTestbed.useEmulator(null);
    }
  }

  /**
   * The nearest of the standard's rates is a tenth above this {@code wifi-rate}. The buffer fits in
   * the radio's queue, so no loss moves data across the end of the warm-up.
   */
  @Test
  void resultsNameTheLabAndAreJudgedByItsMeasuredRates(@TempDir Path folder) throws IOException {
    Run run =
        run(
            folder,
            """
            testbed:
              network: {rate: 3 Mbps}
              devices:
                source: {role: source}
                r1: {role: receiver, compute: 20 Mbps, wifi-rate: 1.7 Mbps}
            policy: eacc-adaptive
            workload: constant
            duration: 8s
            warmup: 3s
            parameters: {buffer: 128 KiB}
            seeds: 1
            retries: 7
            """);

    assertThat(run.output()).contains("(emulated) in the ns-3 lab with 802.11a");
    try (MappingIterator<Map<String, String>> rows =
        new CsvMapper()
            .readerForMapOf(String.class)
            .with(CsvSchema.emptySchema().withHeader())
            .readValues(folder.resolve("out/report/conditions.csv").toFile())) {
      Map<String, String> row = rows.next();
      assertThat(row).containsEntry("channel_model", "ns-3 lab 802.11a");
      assertThat(Double.parseDouble(row.getOrDefault("total_mbps", ""))).isGreaterThan(1.05 * 1.7);
      assertThat(Double.parseDouble(row.getOrDefault("fraction_of_bound", "")))
          .isBetween(0.9, 1.02);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'model: [wifi, ideal]', --set network.model=wifi",
    "'queues: [shared, airtime-fair]', write per-station or shared",
    "'cell-rate: [none, 5 Mbps]', remove it"
  })
  void whatTheLabLacksIsRefusedBeforeAnyTrial(String varied, String remedy, @TempDir Path folder)
      throws IOException {
    Run run =
        run(
            folder,
            """
            testbed:
              network: {scenario: cellular, rate: 3 Mbps}
              devices:
                source: {role: source}
                r1: {role: receiver, compute: 1 Mbps, link: 1 Mbps}
            vary: {network.%s}
            """
                .formatted(varied));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.output()).contains(remedy).doesNotContain("[1/");
  }

  private record Run(int exitCode, String output) {}

  private static Run run(Path folder, String experiment) throws IOException {
    Path file = Files.writeString(folder.resolve("e.yaml"), experiment);
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output, true);
    try (Lab lab = new Lab(Path.of("../.."), Standard.A)) {
      LiveTestbed.useEmulator(lab);
      int exitCode =
          Main.commandLine()
              .setOut(writer)
              .setErr(writer)
              .execute("run", file.toString(), "--out", folder.resolve("out").toString());
      return new Run(exitCode, output.toString());
    } finally {
      LiveTestbed.useEmulator(null);
    }
  }

  /** The lab fails a trial in which it was late. */
  private static TrialLogs punctual(LiveTestbed live, Condition condition) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return EmulatedBench.run(live, condition);
      } catch (IOException late) {
        if (attempt == ATTEMPTS) {
          throw late;
        }
      }
    }
  }
}
