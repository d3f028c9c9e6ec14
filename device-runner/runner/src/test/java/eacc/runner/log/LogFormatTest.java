package eacc.runner.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogFormatTest {
  /** As results folders hold them. No two values of a line are equal, so a swap would show. */
  static final List<String> STORED =
      """
      rate us=1 bytes=2
      queues us=1 s=2 u=3 q=4 z=5
      battery us=-1 origin=sysfs percent=2.0 mv=3.0 current=-4 charge=5 celsius=6.0 power=usb uw=7 uwh=8
      battery us=1 origin=model
      meter us=1 joules=0.5
      meter-fault text=a+b
      delay us=1 packets=2
      ordered-delay us=1 packets=2 cut_off=false
      playback measured_frames=1 startup_us=2 stall_us=3
      delivery bytes=1 measured_bytes=2 measured_us=3 duplicates=4 corrupt=5 complete=true sha256=ab
      supply receiver=r1 admitted=1 resent=2
      work us=1 input_bytes=2 output_bytes=3 busy_us=4 payload_bytes=5 framing_bytes=6 modelled_joules=7.0 behind=false
      measurement us=1 name=w value=2.5 count=3 not_finite=4
      measurement us=1 name=w count=0 not_finite=4
      stop stopped_us=1 empty_us=2 drained=true
      exhausted receiver=r1
      tasks count=1
      task n=1 arrival_us=2 bytes=3 work=4.0 deadline_us=5 us=6 device=h1 result=7
      task n=1 arrival_us=2 bytes=3 work=4.0
      drop receiver=r1 n=1 us=2
      run receiver=r1 n=1 start_us=2 end_us=3
      received from=h1 bytes=1
      credits earned=1 spent=2
      busy us=1 channel_us=2 cell_us=3
      airtime device=h1 us=1
      helping help=relay
      note us=1 text=a%0Ab
      """
          .lines()
          .toList();

  @ParameterizedTest
  @FieldSource("STORED")
  void aStoredLineIsWrittenAsItWasRead(String line) {
    assertThat(LogFormat.format(LogFormat.parse(line))).isEqualTo(line);
  }

  @Test
  void everyKindOfEntryHasALine() {
    assertThat(STORED.stream().<Class<?>>map(line -> LogFormat.parse(line).getClass()))
        .containsAll(Stream.of(LogEntry.class.getClasses()).filter(Class::isRecord).toList());
  }

  @Test
  void anOlderLineIsReadWithoutTheKeysThatItLacks() {
    assertThat(LogFormat.parse("ordered-delay us=1 packets=2"))
        .isEqualTo(new LogEntry.OrderedDelayBin(1, 2, true));
    assertThat(LogFormat.parse("measurement us=1 name=w value=2"))
        .isEqualTo(new LogEntry.Measurement(1, "w", 2, null, 0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rate us=1",
        "rate us=1 bytes=-2",
        "tasks count=3000000000",
        "meter us=1 joules=NaN",
        "exhausted",
        "result us=1"
      })
  void aDamagedLineIsRefused(String line) {
    assertThatThrownBy(() -> LogFormat.parse(line)).isInstanceOf(IllegalArgumentException.class);
  }
}
