package eacc.analysis.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import eacc.analysis.model.Rate;
import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5 Mbps",
        "1.5mbps",
        "1.5 MBPS",
        "1500kbit/s",
        "1500 Kbps",
        "1 500 kb/s",
        "1,5 Mbps",
        "1.5 Mb/s",
        "1.5 MBit/s",
        "1.5Mbit",
        "1,500,000 bps",
        "1.5e6 bit/s",
        "0.0015 Gbps",
        "187.5 kB/s",
        "0,1875 MB/s",
        "187500 bytes/sec",
        "1.5 megabits per second",
        "+1.50 Mbps"
      })
  void theUsualSpellingsOfARateAreEqual(String typed) {
    assertThat(Quantities.rate(typed)).isEqualTo(new Rate(1_500_000));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          20         | has no unit
          20 MB      | has the wrong unit
          20 s       | has the wrong unit
          2 mb/s     | may mean bits or bytes; write "2 Mbit/s" or "2 Mbyte/s"
          2 mB/s     | may mean bits or bytes
          2 MB/S     | may mean bits or bytes
          2 MBps     | may mean bits or bytes
          1,500 kbps | may mark decimals or thousands; write "1.500 kbps" or "1500 kbps"
          0 Mbps     | out of range
          -1 Mbps    | out of range
          1e99 Mbps  | out of range
          1.2.3 Mbps | cannot read
          NaN Mbps   | cannot read
          """)
  void anAmbiguousOrImpossibleRateIsRefusedWithItsCause(String typed, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Quantities.rate(typed))
        .withMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "90s",
        "90 sec",
        "90 Seconds",
        "1.5 min",
        "1m30s",
        "1 min 30 s",
        "9e4 ms",
        "0.025h"
      })
  void theUsualSpellingsOfATimeAreEqual(String typed) {
    assertThat(Quantities.time(typed)).isEqualTo(Duration.ofSeconds(90));
  }

  @ParameterizedTest
  @ValueSource(strings = {"90", "1:30", "1m30", "-1s", "8 days", "1 min -30 s"})
  void aTimeThatIsNotPlainIsRefused(String typed) {
    assertThatIllegalArgumentException().isThrownBy(() -> Quantities.time(typed));
  }

  @Test
  void otherQuantitiesConvertToTheirBaseUnit() {
    assertThat(Quantities.percent("80 %")).isEqualTo(80);
    assertThat(Quantities.chance("90%")).isEqualTo(Quantities.chance("0.9")).isEqualTo(0.9);
    assertThat(Quantities.bytes(16, 65_536).apply("64 KiB")).isEqualTo(65_536);
    assertThat(Quantities.bytes(16, 65_536).apply("1.4 kB")).isEqualTo(1400);
    assertThat(Quantities.bytes(1, 1e7).apply("1 MiB")).isEqualTo(1_048_576);
    assertThat(Quantities.bytes(1, 1e7).apply("1 MB")).isEqualTo(1_000_000);
    assertThat(Quantities.joules("2 Wh")).isEqualTo(7200);
    assertThat(Quantities.joules("1000 mAh")).isEqualTo(13_680);
    assertThat(Quantities.watts("100 mW")).isEqualTo(0.1);
    assertThat(Quantities.joulesPerBit("40 mW/Mbps")).isEqualTo(4e-8);
    assertThat(Quantities.celsius("95 °F")).isEqualTo(Quantities.celsius("35C")).isEqualTo(35);
  }

  @Property(seed = "7", tries = 200)
  void whatIsWrittenReadsBack(@ForAll @LongRange(min = 1, max = 600_000_000_000L) long number) {
    Duration time = Duration.ofNanos(number * 1000);
    assertThat(Quantities.time(Quantities.format(time))).isEqualTo(time);
    assertThat(Quantities.rate(Quantities.format(new Rate((double) number))).bitsPerSecond())
        .isEqualTo((double) number);
  }
}
