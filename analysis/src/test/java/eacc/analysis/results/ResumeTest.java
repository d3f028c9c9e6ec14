package eacc.analysis.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.Condition;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Expectation;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Revisions;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
  @TempDir Path folder;

  private static Experiment one(String policy, double computeMbps, int seconds, String file) {
    Condition c = Runs.condition(policy, Runs.testbed("r1", computeMbps), Map.of());
    return Runs.experiment(
        "one",
        1,
        List.of(
            Parts.condition(
                policy,
                c.workload(),
                c.varied(),
                c.testbed(),
                Duration.ofSeconds(seconds),
                c.warmup(),
                c.parameters(),
                null,
                Map.of("r1", new InputFile(file, 9, null)),
                List.of())));
  }

  @Test
  void addedSeedsAndExpectationsResumeAndNoSeedIsForgotten() throws Exception {
    Runs.save(folder, Runs.duel(2), null, id -> Runs.steady(3));
    Runs.open(folder, Runs.duel(4), null).close();

    try (ResultsWriter writer =
        Runs.open(folder, Runs.duel(1, new Expectation("eacc", Map.of(), null, 1.0, null)), null)) {
      assertThat(writer.manifest().experiment().seeds()).containsExactly(1L, 2L, 3L, 4L);
      assertThat(writer.manifest().experiment().expectations()).hasSize(1);
      assertThat(writer.saved(new TrialId(1, 2))).isPresent();
      assertThat(writer.saved(new TrialId(1, 3))).isEmpty();
    }
  }

  @Test
  void aRealChangeIsRefusedNamingTheSettingAndBothValues() throws IOException {
    Runs.save(folder, one("eacc", 1.5, 2, "/a/x.mp4"), null, id -> Runs.steady(3));

    refused(one("eacc", 2, 2, "/a/x.mp4"), "devices.r1.compute was 1.5 Mbps and is now 2 Mbps");
    refused(one("eacc", 1.5, 5, "/a/x.mp4"), ": duration was 2 s and is now 5 s;");
    refused(one("eacc", 1.5, 2, "/a/y.mp4"), "files.r1 was x.mp4 (9 B) and is now y.mp4 (9 B)");
    Runs.open(folder, one("eacc", 1.5, 2, "/moved/x.mp4"), null).close();
  }

  @Test
  void simulatedTrialsAndShardsAreNotMixedWithOthers() throws IOException {
    Runs.save(folder, Runs.duel(1), null, id -> Runs.steady(3));

    assertThatThrownBy(() -> open(Runs.duel(1), Kind.EMULATED, OnChange.REFUSE))
        .hasMessageContaining("was simulated and is now emulated");
    assertThatThrownBy(() -> Runs.open(folder, Runs.duel(1), new Shard(1, 2)))
        .hasMessageContaining("--shard was not set and is now 1/2");
  }

  @Test
  void anotherModelOfPhoneIsRefused() throws IOException {
    try (ResultsWriter writer = open(Runs.duel(1), Kind.REAL, OnChange.REFUSE)) {
      writer.describe(
          Kind.REAL,
          Map.of("r1", new DeviceInfo("Nexus 5", "Android 5.1", "b", false, null, null)));
      writer.save(new TrialId(0, 1), Runs.steady(3));

      assertThatThrownBy(
              () ->
                  writer.describe(
                      Kind.REAL,
                      Map.of(
                          "r1", new DeviceInfo("Pixel 8", "Android 15", "b", false, null, null))))
          .hasMessageContaining("the model of r1 was Nexus 5 and is now Pixel 8");
    }
  }

  @Test
  void aFolderWithNoTrialYetTakesAnyChange() throws IOException {
    Runs.open(folder, one("eacc", 1.5, 2, "x"), null).close();
    Runs.open(folder, Runs.duel(1), null).close();

    assertThat(ResultsFolder.open(folder).manifest().experiment()).isEqualTo(Runs.duel(1));
  }

  @Test
  void virtualDevicesOnAnotherNetworkAreRefusedButAnEmulatorMayMove() throws IOException {
    try (ResultsWriter writer = open(Runs.duel(1), Kind.EMULATED, OnChange.REFUSE)) {
      writer.describe(Kind.EMULATED, Map.of("r1", emulated("virtual"), "h1", emulated("QEMU 7")));
      writer.save(new TrialId(0, 1), Runs.steady(3));

      writer.describe(Kind.EMULATED, Map.of("h1", emulated("QEMU 8")));
      assertThatThrownBy(
              () -> writer.describe(Kind.EMULATED, Map.of("r1", emulated("virtual, on 802.11a"))))
          .hasMessageContainingAll("the model of r1 was virtual and is now virtual, on", "--fresh");
    }
  }

  @Test
  void conditionsThatJoinLaterOnDevicesAreSaidNotToBeInterleaved() throws IOException {
    Experiment both = Runs.duel(1);
    Experiment first = both.with(both.seeds(), both.conditions().subList(0, 1));
    try (ResultsWriter writer = open(first, Kind.REAL, OnChange.REFUSE)) {
      writer.save(new TrialId(0, 1), Runs.steady(3));
      assertThat(writer.folder().interleavingWarning()).isEmpty();
    }
    open(both, Kind.REAL, OnChange.REFUSE).close();

    assertThat(new MergedResults(List.of(ResultsFolder.open(folder))).warnings())
        .anyMatch(warning -> warning.contains("not interleaved"));
  }

  @Test
  void revisionsAreRecordedWithEachTrialAndNeverMerged(@TempDir Path other) throws Exception {
    Experiment first = one("eacc", 1.5, 2, "x");
    Experiment later =
        first.with(first.seeds(), List.of(first.conditions().get(0).with(Condition::revision, 99)));
    Runs.save(folder, first, null, id -> Runs.steady(3));
    Runs.save(other, later, null, id -> Runs.steady(3));

    assertThat(ResultsFolder.open(other).verify(new TrialId(0, 1)).orElseThrow().identity())
        .containsEntry("revision", "99");
    refused(later, "the revision was " + Revisions.ENGINE + " and is now 99");
    assertThatThrownBy(
            () -> new MergedResults(List.of(ResultsFolder.open(folder), ResultsFolder.open(other))))
        .hasMessageContaining("the revision of eacc was");
  }

  @Test
  void aChangeIsFreeWhereEveryTrialFailed() throws IOException {
    Runs.save(folder, one("eacc", 1.5, 2, "x"), null, id -> Attempt.of(Status.ERROR, "", Map.of()));

    try (ResultsWriter writer = Runs.open(folder, one("eacc", 2, 2, "x"), null)) {
      assertThat(writer.folder().holds(new TrialId(0, 1))).isFalse();
    }
  }

  @Test
  void startingAfreshKeepsEveryEarlierStartEvenOneWhoseManifestIsDamaged() throws IOException {
    Runs.save(folder, Runs.duel(2), null, id -> Runs.steady(3));
    open(Runs.duel(1), Kind.SIMULATED, OnChange.START_AFRESH).close();
    Runs.save(folder, Runs.duel(1), null, id -> Runs.steady(3));
    Files.writeString(folder.resolve("manifest.json"), "{");

    open(Runs.duel(1), Kind.SIMULATED, OnChange.START_AFRESH).close();

    assertThat(folder.resolve("trials")).isEmptyDirectory();
    assertThat(
            new MergedResults(List.of(ResultsFolder.open(folder.resolve("set-aside/1")))).trials())
        .hasSize(4);
    assertThat(folder.resolve("set-aside/2/trials/c001-s1")).isNotEmptyDirectory();
  }

  @Test
  void aTrialCopiedFromAFolderOfOtherSettingsIsNotTakenForItsOwn(@TempDir Path other)
      throws IOException {
    Runs.open(folder, one("eacc", 1.5, 2, "x"), null).close();
    Runs.save(other, one("eacc", 6, 2, "x"), null, id -> Runs.steady(3));
    Files.move(other.resolve("trials/c000-s1"), folder.resolve("trials/c000-s1"));

    assertThatThrownBy(() -> ResultsFolder.open(folder).read(new TrialId(0, 1)))
        .hasMessageContaining("differs from this folder's trials in its settings");
  }

  @Test
  void aRenameThatWindowsRefusesForAMomentIsTriedAgain() throws IOException {
    AtomicInteger tries = new AtomicInteger();
    Disk.Step scanned =
        () -> {
          if (tries.incrementAndGet() % 3 != 0) {
            throw new AccessDeniedException("draft");
          }
        };

    Disk.persist(scanned, true);

    assertThat(tries).hasValue(3);
    assertThatThrownBy(() -> Disk.persist(scanned, false))
        .isInstanceOf(AccessDeniedException.class);
  }

  @Test
  void aLockedFolderNamesTheFileToDeleteIfItsHolderIsLost() throws IOException {
    ResultsWriter first = Runs.open(folder, Runs.duel(1), null);
    try (first) {
      assertThatThrownBy(() -> Runs.open(folder, Runs.duel(1), null))
          .hasMessageContaining("delete " + folder.resolve(".lock"));
    }
  }

  private ResultsWriter open(Experiment experiment, Kind kind, OnChange onChange) {
    Manifest manifest = Manifest.of(experiment, kind, null, "0.1.0");
    return ResultsWriter.open(folder, manifest, "a test", condition -> Map.of(), onChange);
  }

  private static DeviceInfo emulated(String model) {
    return new DeviceInfo(model, "Linux", "6", true, null, null);
  }

  private void refused(Experiment changed, String message) {
    assertThatThrownBy(() -> Runs.open(folder, changed, null))
        .isInstanceOf(ResultsException.class)
        .hasMessageContaining(message);
  }
}
