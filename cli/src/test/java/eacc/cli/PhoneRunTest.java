package eacc.cli;

import static eacc.cli.standin.Flavour.CURRENT;
import static eacc.cli.standin.Flavour.LOLLIPOP;
import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.results.ResultsFolder;
import eacc.analysis.results.Status;
import eacc.analysis.results.Trial;
import eacc.analysis.results.TrialId;
import eacc.cli.standin.Flavour;
import eacc.cli.standin.PhoneLab;
import eacc.cli.standin.StandInCompanion;
import eacc.cli.standin.StandInPhone;
import eacc.runner.log.LogEntry;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs on three stand-in phones that execute the pushed dex, behind a real adb server. */
@Tag("slow")
class PhoneRunTest {
  private static final String EXPERIMENT =
      """
      name: phones
      testbed:
        name: stand-ins
        network: {scenario: wifi-direct, join: %s}
        devices:
          source: {role: source, adb: "%s"}
          r1: {role: receiver, adb: "%s", compute: 1.5 Mbps}
          h1: {role: helper, adb: "%s", compute: 1.5 Mbps, capture: {load.txt: echo capturing; sleep 300}}
      duration: 2s
      warmup: 700ms
      workload: constant
      """;

  @TempDir Path folder;
  private PhoneLab lab;
  private final List<StandInPhone> phones = new ArrayList<>();
  private final List<StandInCompanion> companions = new ArrayList<>();

  @BeforeEach
  void startServer() throws IOException {
    lab = PhoneLab.start();
  }

  @AfterEach
  void stopServer() throws IOException {
    if (lab != null) {
      lab.close();
    }
  }

  private void attach(Flavour... flavours) throws IOException {
    for (Flavour flavour : flavours) {
      StandInPhone phone = lab.attach("SN" + phones.size(), flavour);
      companions.add(StandInCompanion.install(phone));
      phones.add(phone);
    }
  }

  private void experiment(String join, String rest) throws IOException {
    String text =
        EXPERIMENT.formatted(
            join, phones.get(0).serial(), phones.get(1).serial(), phones.get(2).serial());
    Files.writeString(folder.resolve("phones.yaml"), text + rest);
  }

  private void succeed(String... arguments) throws IOException {
    Eacc.Result result = Eacc.run(folder, lab.environment(), arguments);
    assertThat(result.exitCode()).as(result.out() + result.err()).isZero();
  }

  private Trial trial(int condition, long seed) throws Exception {
    return ResultsFolder.open(folder.resolve("out")).read(new TrialId(condition, seed));
  }

  private String summary(String policy, String column) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(folder.resolve("out/report/summary.csv")).stream()
            .map(line -> List.of(line.replace("\"", "").split(",", -1)))
            .toList();
    List<String> row = rows.stream().filter(r -> r.get(0).equals(policy)).findAny().orElseThrow();
    return row.get(rows.get(0).indexOf(column));
  }

  private void assertGain() throws IOException {
    double alone = Double.parseDouble(summary("no-cooperation", "rate_mbps"));
    assertThat(alone).isBetween(1.0, 1.8);
    assertThat(Double.parseDouble(summary("eacc", "rate_mbps"))).isGreaterThan(1.5 * alone);
    assertThat(summary("eacc", "kind")).isEqualTo("emulated");
  }

  private void awaitNothingLeft() throws IOException {
    PhoneLab.await("every process to end", () -> phones.stream().noneMatch(StandInPhone::busy));
    assertThat(lab.ask("host:list-forward")).doesNotContain("tcp:");
  }

  /** The emulator job, below, covers {@code relay}. */
  @ParameterizedTest
  @CsvSource({"form, LOLLIPOP, CURRENT, LOLLIPOP", "existing, CURRENT, LOLLIPOP, CURRENT"})
  void showsTheGainWithLogsAndBatteryTraces(
      String join, Flavour source, Flavour receiver, Flavour helper) throws Exception {
    attach(source, receiver, helper);
    phones.get(0).battery(80, true);
    phones.get(2).battery(80, true);
    phones
        .get(2)
        .dump(
            "battery",
            Files.readString(phones.get(2).file("/battery"))
                .replace("AC powered: false", "AC powered: true")
                .replace("USB powered: true", "USB powered: false"));
    phones.get(1).dump("power", "  mWakefulness=Asleep\n");
    experiment(join, "seeds: 1\npolicy: [eacc, no-cooperation]\n");
    succeed("deploy", "phones.yaml");
    succeed("run", "phones.yaml", "--out", "out");
    Files.delete(folder.resolve("out/report/summary.csv"));
    succeed("report", "out");

    assertGain();
    assertTraces(trial(0, 1), "dumpsys");
    assertThat(trial(0, 1).record().devices().get(1).facts())
        .containsAllEntriesOf(
            Map.of(
                "screen", "off", "charging", "no", "runner", "compiled", "interface-to-h1", "lo"));
    assertThat(trial(0, 1).extras().get("h1").get("load.txt")).hasContent("capturing");
    assertThat(folder.resolve("out/report/index.html")).content().contains("State of the devices");
    assertThat(trial(0, 1).logs().get("r1")).anyMatch(entry -> from(entry, "battery-manager"));
    assertThat(Files.readAllLines(folder.resolve("out/report/energy.csv")))
        .filteredOn(row -> row.contains("h1"))
        .hasSize(2)
        .allMatch(row -> row.contains("charging"));
    for (StandInPhone phone : phones) {
      assertThat(phone.pushes()).containsOnlyOnce("/data/local/tmp/eacc/runner.jar");
    }
    assertThat(companions.get(2).events())
        .as("a wall charger keeps no phone awake")
        .contains("lock");
    awaitNothingLeft();
  }

  private static void assertTraces(Trial trial, String origin) {
    assertThat(trial.logs()).containsOnlyKeys("source", "r1", "h1");
    for (Iterable<LogEntry> log : trial.logs().values()) {
      assertThat(log).hasAtLeastOneElementOfType(LogEntry.Work.class);
      assertThat(log).filteredOn(entry -> from(entry, origin)).hasSizeGreaterThan(1);
    }
  }

  private static boolean from(LogEntry entry, String origin) {
    return entry instanceof LogEntry.BatterySample sample && sample.origin().equals(origin);
  }

  @Test
  void theEmulatorJobRelaysWithoutTheCompanionAndMeetsItsExpectation() throws Exception {
    attach(CURRENT, LOLLIPOP, LOLLIPOP);
    for (StandInPhone phone : phones) {
      phone.property("ro.kernel.qemu", "1");
    }
    Path launcher = folder.resolve("eacc");
    Files.writeString(
        launcher,
        "#!/bin/sh\nexec \"$JAVA\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC eacc.cli.Main \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    ProcessBuilder job =
        new ProcessBuilder(
            Programs.require("bash").toString(),
            Path.of("../scripts/emulator-job").toAbsolutePath().toString(),
            "--serials",
            phones.stream().map(StandInPhone::serial).collect(Collectors.joining(",")),
            "--out",
            "out",
            "--seeds=1",
            "--duration=2s");
    job.environment().putAll(lab.environment());
    job.environment().put("XDG_CACHE_HOME", folder.toString());
    job.environment().put("EACC", launcher.toString());
    job.environment().put("JAVA", Path.of(System.getProperty("java.home"), "bin/java").toString());
    job.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Path output = folder.resolve("job.txt");
    job.directory(folder.toFile()).redirectErrorStream(true).redirectOutput(output.toFile());

    assertThat(job.start().waitFor()).as(Files.readString(output)).isZero();
    assertGain();
    assertTraces(trial(0, 1), "dumpsys");
    assertThat(folder.resolve("out/report/junit.xml")).content().contains("failures=\"0\"");
    assertThat(phones.get(1).pushes()).containsExactly("/data/local/tmp/eacc/runner.jar");
  }

  @Test
  void unpluggingFailsThatTrialAloneAndTheRunGoesOnWhenThePhoneReturns() throws Exception {
    attach(CURRENT, CURRENT, LOLLIPOP);
    experiment("form", "seeds: 2\nretries: 0\npolicy: eacc\n");
    StandInPhone helper = phones.get(2);
    try (Eacc run = Eacc.start(folder, lab.environment(), "run", "phones.yaml", "--out", "out")) {
      run.await(helper::inTrial);
      helper.unplug();
      run.awaitErr("for its return");
      helper.plug();
      assertThat(run.finish().exitCode()).as(run.err()).isEqualTo(1);
    }
    assertThat(trial(0, 1).record().status()).isEqualTo(Status.DEVICE_LOST);
    assertThat(trial(0, 2).record().status()).isEqualTo(Status.OK);
    assertThat(summary("eacc", "failed")).isEqualTo("1");
    assertThat(folder.resolve("out/trials/" + new TrialId(0, 1) + "/logs/r1.txt"))
        .content()
        .contains("AndroidRuntime");
    awaitNothingLeft();
  }

  @Test
  void aGateHoldsTheTrialBackAndKillingTheHostLeavesNothingOnThePhones() throws Exception {
    attach(LOLLIPOP, CURRENT, LOLLIPOP);
    experiment("form", "seeds: 50\npolicy: eacc\ngates: {min-battery: 50%}\n");
    phones.get(2).battery(30, true);
    try (Eacc run = Eacc.start(folder, lab.environment(), "run", "phones.yaml", "--out", "out")) {
      run.awaitErr("for the gates: h1");
      assertThat(phones).noneMatch(StandInPhone::inTrial);
      phones.get(2).battery(60, true);
      run.await(phones.get(1)::inTrial);
      run.process().destroyForcibly();
      awaitNothingLeft();
    }
    for (StandInCompanion companion : companions) {
      assertThat(companion.events()).endsWith("undo");
    }
  }
}
