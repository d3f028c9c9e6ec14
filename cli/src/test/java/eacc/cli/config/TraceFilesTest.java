package eacc.cli.config;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import eacc.analysis.model.DeliveryTimes;
import eacc.analysis.model.RateTrace;
import eacc.analysis.model.Recording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceFilesTest {
  private static final String PLAIN = "0\n12\n12\n1500\n";
  private static final DeliveryTimes TIMES = new DeliveryTimes(new int[] {0, 12, 12, 1500});

  private Desk desk;

  @BeforeEach
  void layOutTheDesk(@TempDir Path folder) {
    desk = Desk.in(folder);
  }

  private Recording read(byte[] bytes) {
    return new TraceFiles().read(desk.write("lte.down", bytes), RateTrace.of("", TIMES));
  }

  private static byte[] zipped(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PLAIN,
        "\uFEFF0\r\n12\r\n12\r\n1500",
        "# a high data rate\n# taken on plan A\n0\n12\n12\n1500\n",
        "0\r12\r12\r1500\r",
        "# a drive\n\n 0 \n12\t\n12 # again\n1500\n\n\n",
        "\"0\",\n\"12\",\n\"12\",\n\"1500\",\n,\n",
        "0.0\n12.0\n12.0\n1500.0\n",
        "0.000000000000000000e+00\n1.200000000000000000e+01\n1.2e1\n1.500000000000000000e+03\n"
      })
  void itIsTheSameTraceHoweverItWasSaved(String text) throws IOException {
    assertThat(read(text.getBytes(UTF_8))).isEqualTo(TIMES);
    assertThat(read(("\uFEFF" + text).getBytes(UTF_16LE))).isEqualTo(TIMES);
    assertThat(read(zipped(text))).isEqualTo(TIMES);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          5/9//8        | lte.down:4: time runs backwards, from 9 to 8
          seconds/1     | lte.down:2: column 1 is headed "seconds"
          value/1       | lte.down:2: "value" does not say what the numbers below it are
          1/2,500       | lte.down:2: "2,500" may have decimals or thousands
          1 20/2 30     | lte.down:1: nothing says what unit its rates have
          1/#REF!/5     | lte.down:2: a value is missing
          -1/5          | lte.down:1: "-1" is no time
          0.25/0.5      | lte.down:1: "0.25" is no time
          1.000/2.000   | lte.down:1: "1.000" is no time
          1700000000000 | lte.down:1: this time is past the limit
          0/0           | lte.down holds no time above 0
          /             | lte.down holds no numbers
          """)
  void aBadTraceIsRefusedWithBothFilesAndLines(String lines, String cause) {
    desk.write("lte.down", lines.replace("/", "\r\n"));
    assertThat(
            desk.refusal("vary: {devices.h*.link: [{trace: lte.down}], parameters.M: [1, 2]}")
                .lines())
        .hasSize(2)
        .allMatch(
            line ->
                line.startsWith("run.yaml:1: trace in link of device h") && line.contains(cause));
  }

  @Test
  void tooLargeATraceIsRefusedAtItsLimit() throws IOException {
    byte[] many = zipped("1\n".repeat(DeliveryTimes.MOST + 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(many))
        .withMessageContaining("lte.down:5000001: the trace passes the limit of 5,000,000 lines");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read("1".repeat(9999).getBytes(UTF_8)))
        .withMessageContaining("lte.down:1: this line is too long");
  }

  @Test
  void endlessCommentsAreRefusedAtOnce() throws IOException {
    byte[] comments = zipped("# nothing\n".repeat(100_000));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(comments))
        .withMessageContaining("lte.down:10001: over 10,000 lines so far hold no numbers");
  }

  @Test
  void aMangledTraceIsReadOrRefusedByNameButNeverCrashes() throws IOException {
    Random random = new Random(5);
    int refused = 0;
    for (int i = 0; i < 1000; i++) {
      byte[] bytes = i % 4 == 0 ? zipped(PLAIN) : PLAIN.getBytes(i % 4 == 1 ? UTF_16LE : UTF_8);
      for (int edits = random.nextInt(3); edits > 0; edits--) {
        int noise =
            random.nextBoolean() ? random.nextInt() : "09.e\"#,\n\r".charAt(random.nextInt(9));
        bytes[random.nextInt(bytes.length)] = (byte) noise;
      }
      try {
        assertThat(read(Arrays.copyOf(bytes, bytes.length - random.nextInt(4))).periodMillis())
            .isPositive();
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageContaining("lte.down").hasMessageContaining("; ");
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 900);
  }
}
