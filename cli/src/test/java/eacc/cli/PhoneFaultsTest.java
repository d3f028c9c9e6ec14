package eacc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.results.ResultsFolder;
import eacc.analysis.results.Status;
import eacc.analysis.results.Trial;
import eacc.analysis.results.TrialId;
import eacc.cli.standin.Flavour;
import eacc.cli.standin.PhoneLab;
import eacc.cli.standin.StandInPhone;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs on three stand-in phones that come and go. The receiver and the helper have one model and
 * one serial number, and only their battery levels show which of them ran a trial.
 */
@Tag("slow")
class PhoneFaultsTest {
  private static final List<String> NAMES = List.of("source", "r1", "h1");

  /** {@code scripts/fault-run} sets these. */
  private static final int TRIALS = Integer.getInteger("eacc.trials", 15);

  private static final long SEED = Long.getLong("eacc.seed", 1);

  private enum Fault {
    UNPLUG,
    RESTART,
    RENAME,
    SWAP,
    KILL_SERVER
  }

  @TempDir Path folder;
  private final Random random = new Random(SEED);
  private final List<StandInPhone> phones = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private PhoneLab lab;

  @BeforeEach
  void attach() throws IOException {
    lab = PhoneLab.start();
    for (String name : NAMES) {
      StandInPhone phone = lab.attach(name, phones.isEmpty() ? Flavour.LOLLIPOP : Flavour.CURRENT);
      phone.property("ro.serialno", "SHARED");
      phone.battery(level(name), true);
      phones.add(phone);
    }
    environment.putAll(lab.environment());
    // For the adb server that eacc starts.
    environment.putAll(Map.of("HOME", folder.toString(), "TMPDIR", folder.toString()));
    byte[] payload = new byte[100_000];
    random.nextBytes(payload);
    Files.write(folder.resolve("payload"), payload);
    experiment(phones.get(2));
  }

  @AfterEach
  void stop() throws IOException {
    if (lab != null) {
      lab.close();
    }
  }

  private static int level(String name) {
    return 70 + NAMES.indexOf(name);
  }

  private void experiment(StandInPhone helper) throws IOException {
    Files.writeString(
        folder.resolve("e.yaml"),
        """
        name: night
        testbed:
          network: {scenario: wifi-direct, join: existing}
          devices:
            source: {role: source, adb: "%s"}
            r1: {role: receiver, adb: "%s"}
            h1: {role: helper, adb: "%s"}
        policy: cooperation
        workload: constant
        duration: 60s
        files: {r1: payload}
        keep-files: true
        """
            .formatted(phones.get(0).serial(), phones.get(1).serial(), helper.serial()));
  }

  private Eacc start(int trials) throws IOException {
    return Eacc.start(folder, environment, "run", "e.yaml", "--out", "out", "--seeds=" + trials);
  }

  private Eacc.Result run(int trials) throws IOException {
    try (Eacc eacc = start(trials)) {
      return eacc.finish();
    }
  }

  private int saved() {
    String[] trials = folder.resolve("out/trials").toFile().list();
    return trials == null ? 0 : trials.length;
  }

  private void assertEachTrialRanOnceOnItsOwnPhones(int trials) throws Exception {
    assertThat(saved()).isEqualTo(trials);
    assertThat(Files.readAllLines(folder.resolve("out/report/trials.csv"))).hasSize(trials + 1);
    ResultsFolder results = ResultsFolder.open(folder.resolve("out"));
    for (int seed = 1; seed <= trials; seed++) {
      TrialId id = new TrialId(0, seed);
      Trial trial = results.read(id);
      assertThat(trial.record().status()).as("%s", id).isEqualTo(Status.OK);
      assertThat(folder.resolve("out/trials/" + id + "/received/r1/payload"))
          .hasSameBinaryContentAs(folder.resolve("payload"));
      for (String name : NAMES) {
        assertThat(trial.logs().get(name))
            .as("%s of %s", name, id)
            .filteredOn(LogEntry.BatterySample.class::isInstance)
            .extracting(entry -> ((LogEntry.BatterySample) entry).percent())
            .containsOnly((double) level(name));
      }
    }
  }

  @Test
  @Timeout(value = 1, unit = TimeUnit.HOURS)
  void aSweepEndsCompleteWhilePhonesAndTheServerComeAndGo() throws Exception {
    List<Fault> faults = new ArrayList<>();
    do {
      faults.addAll(List.of(Fault.values()));
    } while (faults.size() < TRIALS / 5);
    Collections.shuffle(faults, random);

    Eacc.Result result;
    try (Eacc run = start(TRIALS)) {
      for (int i = 0; i < faults.size(); i++) {
        // A trial between two faults shows that the run has got over the first.
        int due = Math.max(saved() + 1, (i + 1) * (TRIALS - 5) / faults.size());
        run.await(() -> saved() >= due);
        pause();
        inflict(faults.get(i));
      }
      assertThat(saved()).as("trials done before the last fault").isLessThan(TRIALS);
      result = run.finish();
    }

    assertThat(result.exitCode()).as(result.err()).isZero();
    assertEachTrialRanOnceOnItsOwnPhones(TRIALS);
    assertThat(result.err().lines().filter(line -> line.contains(": ok"))).hasSize(TRIALS);
    PhoneLab.await("every process to end", () -> phones.stream().noneMatch(StandInPhone::busy));
    System.out.printf(
        "seed %d: %d trials on stand-in phones, each once, through %d faults; %d attempts failed%n",
        SEED,
        TRIALS,
        faults.size(),
        result.err().lines().filter(line -> line.contains("Trying again")).count());
  }

  private void inflict(Fault fault) throws Exception {
    StandInPhone phone = phones.get(random.nextInt(phones.size()));
    switch (fault) {
      case UNPLUG, RENAME -> {
        phone.unplug();
        if (fault == Fault.RENAME) {
          phone.changePort();
        }
        pause();
        phone.plug();
      }
      case RESTART -> {
        phone.restart();
        pause();
        phone.finishBooting();
      }
      case SWAP -> swapTwins();
      case KILL_SERVER -> lab.killServer();
    }
  }

  private void swapTwins() throws IOException {
    phones.get(1).unplug();
    phones.get(2).unplug();
    phones.get(1).swapPorts(phones.get(2));
    phones.get(1).plug();
    phones.get(2).plug();
  }

  private void pause() throws InterruptedException {
    Thread.sleep(random.nextInt(400));
  }

  @Test
  void aSweepResumesOnItsOwnPhonesWhereverTheyAreAndOnNoOthers() throws Exception {
    assertThat(run(1).exitCode()).isZero();
    phones.get(0).unplug();
    phones.get(0).changePort();
    phones.get(0).plug();
    swapTwins();

    Eacc.Result unedited = run(2);
    assertThat(unedited.err()).contains("source: found again, as " + phones.get(0).serial());
    experiment(phones.get(2));
    Eacc.Result edited = run(3);

    assertThat(edited.err()).contains("resuming after 2").doesNotContain("found again");
    assertEachTrialRanOnceOnItsOwnPhones(3);

    StandInPhone spare = lab.attach("spare", Flavour.CURRENT);
    spare.battery(80, true);
    experiment(spare);
    Eacc.Result twin = run(4);
    assertThat(twin.exitCode()).isEqualTo(2);
    assertThat(twin.err()).contains("h1 was another Pixel 8");
    spare.property("ro.product.model", "Pixel 9");
    assertThat(run(4).err()).contains("the model of h1 was Pixel 8 and is now Pixel 9");
    assertThat(saved()).isEqualTo(3);
  }

  @Test
  void batteryReadingsThatFreezeDuringARunShutTheGateAndSayWhy() throws Exception {
    Files.writeString(
        folder.resolve("e.yaml"), "gates: {min-battery: 50%}\n", StandardOpenOption.APPEND);
    try (Eacc run = start(1000)) {
      run.await(() -> saved() > 0);
      phones.get(2).dump("battery", "Current Battery Service state:\n  (UPDATES STOPPED)\n");

      run.awaitErr("for the gates");

      assertThat(run.err()).contains("h1: phone", "dumpsys battery reset");
    }
  }

  @Test
  void aClassThatTheRuntimeRejectsIsNamedAndNotTriedAgain() throws Exception {
    Path broken = phones.get(2).file("/overlay/eacc/runner/live/FileLog.class");
    Files.createDirectories(broken.getParent());
    Files.writeString(broken, "not a class");

    Eacc.Result result = run(1);

    assertThat(result.exitCode()).as(result.err()).isEqualTo(1);
    assertThat(result.err())
        .contains("error: h1: the runner crashed: java.lang.ClassFormatError")
        .doesNotContain("Trying again");
  }
}
