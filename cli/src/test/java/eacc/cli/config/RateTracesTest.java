package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Recording;
import eacc.analysis.model.Testbed;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In a table here, a tilde ends a line of the file. */
class RateTracesTest {
  private static final String PLAIN = "0 6.0~1 2.0~2 6.0~3 2.0";

  private Desk desk;

  @BeforeEach
  void layOutTheDesk(@TempDir Path folder) {
    desk = Desk.in(folder);
  }

  private Condition read(String lines, String key, String keys) {
    desk.write("bus.txt", lines.replace("~", "\n"));
    return desk.read("vary: {devices.r1.%s: [{trace: bus.txt, %s}]}".formatted(key, keys))
        .conditions()
        .get(0);
  }

  private Recording link(String lines, String keys) {
    return read(lines, "link", keys).traces().get(0).times();
  }

  @Test
  void aRateHoldsUntilTheNextLineAndTheLastAsLongAsTheOneBefore() {
    Recording trace = link(PLAIN, "unit: Mbps");

    assertThat(trace.meanRate().mbps()).isEqualTo(4);
    assertThat(trace.periodMillis()).isEqualTo(4000);
    assertThat(trace.bytesBetween(0, 1_000_000)).isEqualTo(750_000);
    assertThat(trace.bytesBetween(7_000_000, 8_000_000)).isCloseTo(250_000, within(1500L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          6000~2000~6000~2000                                   | unit: kbps, every: 1s
          9 9 59.9 10.7 750000 1000~9 9 59.9 10.7 250000 1000~9 9 59.9 10.7 750000 1000~9 9 59.9 10.7 250000 1000 | columns: {bytes: 5, interval-ms: 6}
          time_s,rate_Mbps~0,6~1,2~2,6~3,2                      | ``
          `# t (ms)\tThroughput [MB/s]~0\t.75~1000\t.25~2000\t.75~3000\t.25` | ``
          Bus 31~~"Zeit";"Rate";~s;Mbit/s;~0,0;6,0;~1,0;2,0;~;;~2,0;6,0;~3,0;2,0; | ``
          rate,time~6,1700000000~2,1700000001~6,1700000002~2,1700000003 | unit: Mbps, columns: {time-s: time}
          up,down,at~1,6,0~1,2,1~1,6,2~1,2,3                    | columns: {rate-Mbps: down, time-s: at}
          bytes~750000~250000~750000~250000                     | every: 1s
          rate_Mbps~6,0~2,0~6,0~2,0                             | unit: Mbps, every: 1s
          0,6~1,2~2,6~3,2                                       | unit: Mbps, columns: {time-s: 1, rate: 2}
          time_s,bytes~0,750000~1,250000~2,750000~3,250000      | every: 1s
          interval_s,bytes~1,750000~1,250000~1,750000~1,250000  | ``
          0 6~1 9~1 2~2 6~3 2                                   | unit: Mbps
          """)
  void everyLayoutOfTheSameRatesIsTheSameTrace(String lines, String keys) {
    assertThat(link(lines, keys)).isEqualTo(link(PLAIN, "unit: Mbps"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0 6.0~1 2.0               | ``                       | bus.txt:1: nothing says what unit its rates have; add one, such as "unit: Mbps"
          1 2 3 4 5 6               | ``                       | "columns: {bytes: 5, interval-ms: 6}"
          2000~2000~2000            | ``                       | may hold rates or Mahimahi's times; if they are rates, add keys such as "unit: kbps, every: 1s"
          2000~2000~4000            | ``                       | may hold rates or Mahimahi's times
          2000                      | ``                       | may hold rates or Mahimahi's times
          6000~2000                 | ``                       | "unit: kbps, every: 1s"
          6~2                       | unit: Mbps               | add "every: 1s"
          6~2                       | every: 1s                | "unit: Mbps"
          0 6~1 2                   | unit: Mbps, every: 1s    | which of its 2 columns is the rate
          0 6 kbps~1 2 kbps         | unit: Mbps               | bus.txt:1:
          0 6~1 2                   | unit: ms                 | "ms" is no unit of rate
          0 6~1 2                   | columns: {rate: 2, time-s: 1} | "columns: {rate-Mbps: 2}"
          0 6~1 2                   | columns: {power: 2}      | "power"
          0 6~1 2                   | columns: {rate-Mbps: 3, time-s: 1} | none of its 2 columns is "3"
          time,rate_Mbps~0,6~1,2    | ``                       | "columns: {time-s: 1}"
          t_s,rate_kbps~0,6~1,2     | unit: Mbps               | is headed "rate_kbps"
          t_s,up_Mbps,down_Mbps~0,1,6 | ``                     | choose one
          0 6~2 2~1 6               | unit: Mbps               | bus.txt:3: time runs backwards
          0 6~1 -2                  | unit: Mbps               | bus.txt:2: "-2" is outside
          0 6~1 n/a~2 6             | unit: Mbps               | bus.txt:2: a value is missing
          0 6~1~2 6                 | unit: Mbps               | bus.txt:2: a value is missing
          kbps~about 5~2            | every: 1s                | bus.txt:3: "about 5" above this line is neither
          \uFF15~2                  | unit: Mbps, every: 1s    | above this line is neither
          5~""~2                    | unit: Mbps, every: 1s    | bus.txt:2: a value is missing
          n/a~2                     | unit: Mbps, every: 1s    | bus.txt:1: a value is missing
          x,5,9~x,5,9               | columns: {bytes: 2}      | nothing says how long each line lasts
          1,5,9~Total,5,9           | columns: {bytes: 2, interval-s: 3} | bus.txt:2:
          0;1.500~1;950             | unit: kbps               | "1.500" may have decimals or thousands
          "1,500"~950               | unit: kbps, every: 1s    | "1,500" may have decimals or thousands
          1.500~950                 | unit: kbps, every: 1s    | "1.500" may have decimals or thousands
          1.500~950,5               | unit: kbps, every: 1s    | "1.500" may have decimals or thousands
          1,5~2,5                   | columns: {rate-Mbps: 1}, every: 1s | may be one number or two
          2,5~3,5                   | unit: Mbps               | decimal commas
          2,5~3,5                   | unit: Mbps, every: 1s    | decimal commas
          2,5~3,5                   | unit: Mbps, every: 1s, columns: {rate: 2} | decimal commas
          0 6 kbps~1 2 kbps         | columns: {time-s: 1, rate-Mbps: 2} | column 2 is in "kbps"
          time_s,bytes~0,5~1,9      | ``                       | under the header "interval_s,bytes"
          0 0~1 0                   | unit: Mbps               | bus.txt carries nothing
          0 6~700000 2              | unit: Mbps               | "columns: {time-ms: 1}"
          """)
  void whatCouldBeMisreadIsRefusedWithItsRemedy(String lines, String keys, String cause) {
    assertThat(desk.refusal(() -> link(lines, keys))).contains(cause).hasLineCount(1);
  }

  @Test
  void linesThatAllSayTheSameAreReadAsTheirKeysSay() {
    assertThat(link("2000~2000", "unit: kbps, every: 1s").meanRate().mbps()).isEqualTo(2);
    assertThat(link("2~2", "columns: {time-ms: 1}").meanRate().mbps()).isEqualTo(12);
  }

  @Test
  void aLinkDeliversEachRecordedByteOnceAndOnTime() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      StringBuilder lines = new StringBuilder();
      long bytes = 0;
      for (int i = 0; i < 30; i++) {
        int step = random.nextBoolean() && i > 0 ? 0 : 1 + random.nextInt(90_000);
        lines.append(step).append(' ').append(1 + random.nextInt(900)).append('~');
        bytes += step;
      }
      Recording trace = link(lines.toString(), "columns: {bytes: 1, interval-ms: 2}");

      long delivered = 0;
      long end = 3000L * trace.periodMillis();
      for (long now = trace.nextAfter(0); now <= end; now = trace.nextAfter(now)) {
        assertThat(trace.bytesBetween(now - 1, now)).isPositive();
        delivered += trace.bytesBetween(now - 1, now);
      }
      assertThat(delivered).isCloseTo(3 * bytes, within(1500L));
    }
  }

  @Test
  void aProcessorTakesTheSameFiles() {
    Testbed rates = read(PLAIN, "compute", "unit: Mbps").testbed();
    Testbed times = read("3~6", "compute", "").testbed();

    assertThat(rates.device("r1").compute().forWorkload("constant").mbps()).isEqualTo(4);
    assertThat(times.device("r1").compute().trace().times().steps().meanBitsPerSecond())
        .isCloseTo(4e6, withinPercentage(1e-6));
    assertThat(desk.refusal(() -> read(PLAIN, "compute", "unit: Mbps, default: 1 Mbps")))
        .contains("keep one of them");
  }

  @Test
  void aWrittenTestbedReadsBackWithItsTraces() {
    for (String key : new String[] {"link", "compute"}) {
      Testbed testbed =
          read("6 1~2 1", key, "start: random, unit: Mbps, columns: {rate: 1, interval-s: 2}")
              .testbed();

      assertThat(TestbedFile.read(desk.write("again.yaml", TestbedFile.write(testbed))))
          .isEqualTo(testbed);
    }
  }
}
