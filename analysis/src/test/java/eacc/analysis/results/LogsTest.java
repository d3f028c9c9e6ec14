package eacc.analysis.results;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

class LogsTest {
  private static final List<LogEntry> LOG = Logs.toList(Runs.steady(3).logs().get("r1"));

  private Path file;

  @BeforeProperty
  void makeFile() throws IOException {
    file = Files.createTempFile("device", ".log");
  }

  @AfterProperty
  void removeFile() throws IOException {
    Files.deleteIfExists(file);
  }

  private List<LogEntry> read(byte[] bytes) throws IOException {
    List<LogEntry> entries = new ArrayList<>();
    Logs.read(Files.write(file, bytes), entries::add);
    return entries;
  }

  private byte[] bytes(List<LogEntry> log) throws IOException {
    Logs.write(file, log);
    return Files.readAllBytes(file);
  }

  @Property(seed = "7", tries = 500)
  void aMangledLogIsReadOrRefusedByLine(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] bytes = bytes(LOG);
    for (int i = random.nextInt(4); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          (byte) (random.nextBoolean() ? random.nextInt() : "%=- \n9".charAt(random.nextInt(6)));
    }
    try {
      assertThat(read(bytes).size()).isBetween(LOG.size() - 4, LOG.size());
    } catch (IOException e) {
      assertThat(e.getMessage()).matches("line \\d+: [ -~]{1,200}");
    }
  }

  @Property(seed = "7", tries = 100)
  void aLogThatIsCutShortGivesItsWholeLines(@ForAll @IntRange(max = 1000) int length)
      throws IOException {
    byte[] cut = Arrays.copyOf(bytes(LOG), length);
    int lines = (int) new String(cut, ISO_8859_1).chars().filter(c -> c == '\n').count();

    assertThat(read(cut)).isEqualTo(LOG.subList(0, lines));
  }

  @Example
  void linesSurviveTheBuffersEdge() throws IOException {
    assertThat(read("rate us=1 bytes=2\r\n".repeat(10_000).getBytes(ISO_8859_1)))
        .hasSize(10_000)
        .containsOnly(new LogEntry.RateSample(1, 2));
  }

  @Example
  void anEndlessLineIsRefused() {
    assertThatThrownBy(() -> read(new byte[1 << 20])).hasMessage("line 1 is longer than 64 KiB");
  }

  @Example
  void aNoteOfAnyLengthIsSavedSoThatItCanBeRead() throws IOException {
    byte[] saved = bytes(List.of(new LogEntry.Note(1, "é".repeat(100_000))));

    assertThat(((LogEntry.Note) read(saved).get(0)).text()).startsWith("ééé");
  }

  @Example
  void aSpooledLogGivesBackAllThatItTookInOrderAndNothingOfAnEarlierOne() throws IOException {
    Files.writeString(file, "note us=0 text=earlier\n");
    List<LogEntry> entries = new ArrayList<>(LOG);
    LongStream.range(0, 10_000).forEach(i -> entries.add(new LogEntry.RateSample(i, 2 * i)));
    SpooledLog log = new SpooledLog(file);

    entries.forEach(log::add);

    assertThat(Logs.toList(log)).isEqualTo(entries);
    assertThat(log.lastEntries()).hasAtLeastOneElementOfType(LogEntry.Delivery.class);
    log.discard();
    assertThat(file).doesNotExist();
  }
}
