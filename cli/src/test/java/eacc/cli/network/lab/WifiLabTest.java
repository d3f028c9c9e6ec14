package eacc.cli.network.lab;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import eacc.analysis.model.Condition;
import eacc.analysis.model.LabInfo;
import eacc.analysis.model.Testbed;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.Logs;
import eacc.analysis.results.ResultsFolder;
import eacc.analysis.results.Status;
import eacc.cli.Main;
import eacc.cli.config.ExperimentFile;
import eacc.cli.config.Overrides;
import eacc.cli.run.live.LiveTestbed;
import eacc.runner.log.LogEntry;
import eacc.testing.Programs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Real runners over ns-3, on a channel slow enough for a busy machine to keep up with. */
class WifiLabTest {
  private static final Consumer<String> PROGRESS = System.err::println;

  @TempDir Path folder;

  /** This needs no idle core, so it also spares the tests below the compiler's time. */
  @Tag("slow")
  @Test
  void aSecondLabIsNotCompiledAgain() throws IOException {
    needsTheLab();
    List<String> said = new ArrayList<>();

    new Lab(Standard.A, List.of(), PROGRESS).close();
    new Lab(Standard.N, List.of(), said::add).close();

    assertThat(said).isEmpty();
  }

  @Tag("slow")
  @Tag("quiet")
  @ParameterizedTest
  @EnumSource
  void aDownloadFillsTheChannelAndNoProcessOutlivesTheLab(Standard standard) throws Exception {
    needsTheLab();
    Condition alone = download("helpers: 1");
    Testbed testbed = alone.testbed();
    Set<ProcessHandle> earlier = ProcessHandle.current().descendants().collect(Collectors.toSet());
    List<ProcessHandle> started;
    try (Lab lab = new Lab(standard, List.of(testbed), PROGRESS);
        LiveTestbed live = LiveTestbed.open(testbed, lab, "test", PROGRESS)) {
      assertThat(mbps(live, alone)).isBetween(2.6, 3.5);
      // The janitor stays until this process ends, to clear up after it.
      started =
          ProcessHandle.current()
              .descendants()
              .filter(process -> !earlier.contains(process))
              .filter(process -> !process.info().commandLine().orElse("").contains("Janitor"))
              .toList();
    }

    assertThat(started).isNotEmpty();
    for (ProcessHandle process : started) {
      process.onExit().get(30, TimeUnit.SECONDS);
    }
  }

  @Tag("slow")
  @Tag("quiet")
  @Test
  void anotherDownloadIsUnderWayFromTheStart() throws IOException {
    needsTheLab();
    Condition beside = download("helpers: 0\nvary: {network.background: [greedy]}");
    Testbed busy = beside.testbed();
    try (Lab lab = new Lab(Standard.A, List.of(busy), PROGRESS);
        LiveTestbed live = LiveTestbed.open(busy, lab, "test", PROGRESS)) {
      assertThat(mbps(live, beside)).isBetween(1.1, 1.9);
    }
  }

  /**
   * The nearest of the standard's rates is a tenth above this {@code wifi-rate}. The buffer fits in
   * the radio's queue, so no loss moves data across the end of the warm-up.
   */
  @Tag("slow")
  @Tag("quiet")
  @Test
  void resultsNameTheLabAndAreJudgedByItsMeasuredRates() throws IOException {
    needsTheLab();
    Run run =
        run(
            "FILE --lab",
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
            retries: 0
            """);

    assertThat(run.output()).contains("(emulated) in the ns-3 lab with 802.11a");
    assertThat(Ns3.version()).matches("ns-3\\.\\d+.*");
    assertThat(ResultsFolder.open(folder.resolve("out")).manifest().devices().values())
        .extracting(device -> device.lab())
        .containsOnly(new LabInfo(Ns3.version(), "802.11a"));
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
    "FILE --lab, 'model: [wifi, ideal]', --set network.model=wifi",
    "--lab FILE, 'queues: [shared, airtime-fair]', write per-station or shared",
    "--lab n FILE, 'cell-rate: [none, 5 Mbps]', remove it",
    "--lab=802.11N FILE, 'cell-rate: [none, 5 Mbps]', remove it",
    "FILE --lab ac, 'delay: [1ms, 2ms]', write a or n",
    "FILE --lab --simulate, 'delay: [1ms, 2ms]', choose one"
  })
  void whatTheLabLacksIsRefusedBeforeAnythingIsWritten(String words, String varied, String remedy)
      throws IOException {
    Run run =
        run(
            words,
            """
            testbed:
              network: {scenario: cellular, rate: 3 Mbps}
              devices:
                source: {role: source}
                r1: {role: receiver, compute: 1 Mbps, link: 1 Mbps}
            vary: {network.%s}
            """
                .formatted(varied));

    assertThat(run.output()).contains(remedy);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  private record Run(int exitCode, String output) {}

  private Run run(String words, String experiment) throws IOException {
    Path file = Files.writeString(folder.resolve("e.yaml"), experiment);
    List<String> arguments = new ArrayList<>(List.of("run", "--out=" + folder.resolve("out")));
    for (String word : words.split(" ", -1)) {
      arguments.add(word.replace("FILE", file.toString()));
    }
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output, true);
    int exitCode =
        Main.commandLine().setOut(writer).setErr(writer).execute(arguments.toArray(String[]::new));
    return new Run(exitCode, output.toString());
  }

  private Condition download(String settings) throws IOException {
    String experiment =
        """
        testbed:
          network: {rate: 3 Mbps}
          devices:
            source: {role: source}
            r1: {role: receiver, compute: 50 Mbps}
            h1: {role: helper, compute: 50 Mbps}
        policy: no-cooperation
        workload: constant
        duration: 4s
        warmup: 2s
        """;
    Path file = Files.writeString(folder.resolve("download.yaml"), experiment + settings);
    return ExperimentFile.planned(file, Overrides.NONE).experiment().conditions().get(0);
  }

  private static double mbps(LiveTestbed live, Condition condition) throws IOException {
    Attempt attempt = live.run(condition, 1);
    assertThat(attempt.status()).as(attempt.detail()).isEqualTo(Status.OK);
    return Logs.toLists(attempt.logs()).get("r1").stream()
        .filter(LogEntry.Delivery.class::isInstance)
        .map(LogEntry.Delivery.class::cast)
        .mapToDouble(delivery -> 8.0 * delivery.measuredBytes() / delivery.measuredMicros())
        .sum();
  }

  private static void needsTheLab() {
    Optional<String> missing = Lab.missing();
    Programs.requireThat(missing.isEmpty(), missing.orElse(""));
  }
}
