package eacc.analysis.results;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.runner.log.LogEntry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LogsTest {
  private static final List<LogEntry> LOG = Runs.steady(3).logs().get("r1");

  private static List<LogEntry> read(byte[] bytes) throws IOException {
    return Logs.read(new ByteArrayInputStream(bytes));
  }

  @Property(seed = "7", tries = 500)
  void aMangledLogIsReadOrRefusedByLine(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = Logs.bytes(LOG);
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
    byte[] cut = Arrays.copyOf(Logs.bytes(LOG), length);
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
    byte[] saved = Logs.bytes(List.of(new LogEntry.Note(1, "é".repeat(100_000))));

    assertThat(((LogEntry.Note) read(saved).get(0)).text()).startsWith("ééé");
  }
}
