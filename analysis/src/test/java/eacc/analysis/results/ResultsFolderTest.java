package eacc.analysis.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.Experiment;
import eacc.analysis.model.Testbed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultsFolderTest {
  private static final TrialId FIRST = new TrialId(0, 1);

  @TempDir Path folder;

  @Test
  void theExperimentAndTheLogsComeBackAsSaved() throws Exception {
    Runs.save(folder, Runs.duel(1), null, id -> Runs.steady(3));

    ResultsFolder results = ResultsFolder.open(folder);
    assertThat(results.manifest().experiment()).isEqualTo(Runs.duel(1));
    assertThat(results.read(FIRST).logs()).isEqualTo(Runs.steady(3).logs());
    assertThat(folder.resolve("manifest.json"))
        .content()
        .contains(
            "\"duration_seconds\": 2", "\"rate_bits_per_second\": 20000000", "\"wifi-direct\"");
  }

  @Test
  void aTrialThatCannotBeSavedWholeIsAbsent() throws Exception {
    try (ResultsWriter writer = Runs.open(folder, Runs.duel(1), null)) {
      Attempt lacksItsFile =
          new Attempt(
              Status.OK,
              null,
              Runs.steady(3).logs(),
              Map.of(),
              Map.of(),
              Map.of("r1", folder.resolve("gone")),
              Map.of(),
              Map.of());

      assertThatThrownBy(() -> writer.save(FIRST, lacksItsFile)).isInstanceOf(IOException.class);
      assertThat(writer.saved(FIRST)).isEmpty();
      assertThat(writer.scratch()).isEmptyDirectory();
    }
  }

  @Test
  void failedAttemptsAreKeptWithTheirLogsAndCounted() throws Exception {
    try (ResultsWriter writer = Runs.open(folder, Runs.duel(1), null)) {
      writer.saveFailedAttempt(
          FIRST,
          new Attempt(
              Status.TIMEOUT,
              "h1 froze",
              Map.of(),
              Map.of(),
              Map.of("h1", "logcat"),
              Map.of(),
              Map.of(),
              Map.of()));
      writer.save(FIRST, Attempt.of(Status.DEVICE_LOST, "h1 went", Map.of()));
      writer.save(FIRST, Runs.steady(3));

      assertThat(writer.saved(FIRST).orElseThrow().attempt()).isEqualTo(3);
    }
    assertThat(folder.resolve("attempts/c000-s1-a1/logs/h1.txt")).hasContent("logcat");
    assertThat(ResultsFolder.open(folder).earlierAttempts())
        .extracting(TrialRecord::status)
        .containsExactly(Status.TIMEOUT, Status.DEVICE_LOST);
  }

  @ParameterizedTest
  @ValueSource(strings = {"trial.json", "logs/r1.log", "SHA256SUMS", "received/r1/received.bin"})
  void aChangedOrMissingFileIsNoticedAndSavingAgainMendsIt(String name) throws Exception {
    try (ResultsWriter writer = Runs.open(folder, Runs.duel(1), null)) {
      Path received = Files.writeString(writer.scratch().resolve("pulled"), "a whole lecture");
      writer.save(
          FIRST,
          new Attempt(
              Status.OK,
              null,
              Runs.steady(3).logs(),
              Map.of("r1", new ClockOffset(5, 7)),
              Map.of(),
              Map.of("r1", received),
              Map.of(),
              Map.of()));
      assertThat(writer.saved(FIRST).orElseThrow().devices().get(1).clock())
          .isEqualTo(new ClockOffset(5, 7));
      Path file = folder.resolve("trials/c000-s1").resolve(name);
      byte[] content = Files.readAllBytes(file);
      content[10] ^= 1;

      Files.write(file, content);
      assertThatThrownBy(() -> writer.saved(FIRST)).hasMessageContaining("c000-s1 is damaged");
      Files.delete(file);
      assertThatThrownBy(() -> writer.saved(FIRST))
          .hasMessageContaining(file.getFileName() + " is missing");
      writer.save(FIRST, Runs.steady(3));
      assertThat(writer.saved(FIRST)).isPresent();
    }
  }

  @Test
  void aTrialCopiedUnderAnotherNameIsDamaged() throws Exception {
    Runs.save(folder, Runs.duel(1), null, id -> Runs.steady(3));
    Files.move(folder.resolve("trials/c000-s1"), folder.resolve("trials/c000-s2"));

    assertThatThrownBy(() -> ResultsFolder.open(folder).read(new TrialId(0, 2)))
        .hasMessageContaining("it holds trial c000-s1");
  }

  @Test
  void extraFilesAndFactsAreKeptUnderAnyNameAndChecked() throws Exception {
    TrialId id = new TrialId(0, 1);
    try (ResultsWriter writer = Runs.open(folder, Runs.duel(1), null)) {
      Path capture = Files.writeString(writer.scratch().resolve("x"), "64 bytes\n");
      writer.save(
          id,
          new Attempt(
              Status.OK,
              null,
              Map.of(),
              Map.of(),
              Map.of(),
              Map.of(),
              Map.of("r1", Map.of("../ping?", capture)),
              Map.of("r1", Map.of("screen", "off"))));
    }

    Trial trial = ResultsFolder.open(folder).read(id);
    Path kept = trial.extras().get("r1").get("../ping?");
    assertThat(kept).hasContent("64 bytes").hasParent(folder.resolve("trials/c000-s1/extras/r1"));
    assertThat(trial.record().devices().get(1).facts()).containsEntry("screen", "off");
    Files.writeString(kept, "65 bytes\n");
    assertThatThrownBy(() -> ResultsFolder.open(folder).read(id)).hasMessageContaining("checksum");
  }

  @Test
  void aNewerFormatIsRefusedByName() throws IOException {
    Files.writeString(
        folder.resolve("manifest.json"),
        "{\"format\": 99, \"tool_version\": \"3.0\", \"experiment\": 7}");

    assertThatThrownBy(() -> ResultsFolder.open(folder))
        .isInstanceOf(ResultsException.class)
        .hasMessageContainingAll("format 99", "eacc 3.0", "upgrade");
    assertThatThrownBy(() -> Runs.open(folder, Runs.duel(1), null))
        .hasMessageContaining("format 99");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "null", "[1]", "{}", "{\"format\": 1", "{\"format\": 1}"})
  void aBrokenManifestIsRefusedWithARemedy(String text) throws IOException {
    Files.writeString(folder.resolve("manifest.json"), text);

    assertThatThrownBy(() -> ResultsFolder.open(folder))
        .isInstanceOf(ResultsException.class)
        .hasMessageContainingAll("manifest.json", "restore it");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../../escape", "..", "NUL", "H1", "127.0.0.1:5555", "téléphone."})
  void anyDeviceNameGivesAFileOfItsOwnThatWindowsAccepts(String name) throws Exception {
    Testbed testbed = Runs.testbed(name, 1.5);
    Experiment experiment =
        Runs.experiment("names", 1, List.of(Runs.condition("eacc", testbed, Map.of())));
    Runs.save(folder, experiment, null, id -> Runs.steady(testbed, Status.OK, 3));

    Trial trial = ResultsFolder.open(folder).read(FIRST);
    assertThat(trial.logs()).isEqualTo(Runs.steady(testbed, Status.OK, 3).logs());
    assertThat(trial.record().devices())
        .extracting(device -> device.log().toLowerCase(Locale.ROOT))
        .doesNotHaveDuplicates()
        .doesNotContain("logs/nul.log")
        .allMatch(path -> path.matches("logs/\\w[\\w.-]*\\.log"));
  }

  @Test
  void aFolderThatCannotBeWrittenIsFoundAtOnce() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));

    assertThatThrownBy(() -> Runs.open(file.resolve("out"), Runs.duel(1), null))
        .isInstanceOf(ResultsException.class)
        .hasMessageContaining("--out");
  }

  @Test
  void aSecondRunIsRefusedNamingTheFirstUntilThatEnds() throws IOException {
    ResultsWriter first = Runs.open(folder, Runs.duel(1), null);
    assertThatThrownBy(() -> Runs.open(folder, Runs.duel(1), null))
        .isInstanceOf(FolderInUseException.class)
        .hasMessageContaining("(a test)");

    first.close();
    Runs.open(folder, Runs.duel(1), null).close();
  }
}
