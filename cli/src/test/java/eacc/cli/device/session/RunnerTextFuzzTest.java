package eacc.cli.device.session;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.results.Logs;
import eacc.runner.battery.BatteryDump;
import eacc.runner.control.Message;
import eacc.runner.control.Protocol;
import eacc.runner.log.LogEntry;
import eacc.runner.log.LogFormat;
import eacc.runner.trial.SpecFormat;
import eacc.testing.Fuzz;
import eacc.testing.Trials;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damage to the text that passes between the host, a runner and its device. */
class RunnerTextFuzzTest {
  @Test
  void aMessageIsRefusedOrReadAsItWouldBeWritten() {
    Fuzz.check(
        3000,
        List.of("hello version=3 java=17.0.2 list=wlan0%2F127.0.0.1", "ok text=a+b%0A%C3%A9"),
        List.of(IllegalArgumentException.class),
        line -> {
          String written = Message.parse(line).toString();
          assertThat(Message.parse(written).toString()).isEqualTo(written);
        });
  }

  @Test
  void aRunnersOutputGivesMessagesOrAnErrorAndLittleIsKept() {
    Fuzz.check(
        2000,
        List.of("WARNING: linker\r\neacc: hello version=3\n\tat Main\neacc: ok port=40000\n"),
        List.of(IOException.class),
        output -> {
          RunnerLines lines =
              new RunnerLines(new ByteArrayInputStream(Fuzz.bytes(output)), Protocol.PREFIX);
          for (Message message = lines.next(); message != null; message = lines.next()) {
            if (message.type().equals("ok")) {
              assertThat(new Reply("r1", message).port()).isBetween(1, 65_535);
            }
          }
          assertThat(lines.chatter().length()).isLessThan(RunnerLines.MAX_LINE);
        });
  }

  @Test
  void aTrialIsRefusedOrReadAsItWouldBeWritten() {
    Fuzz.check(
        2000,
        List.of(SpecFormat.format(Trials.trial("eacc", "linear"))),
        List.of(IllegalArgumentException.class),
        text -> {
          String written = SpecFormat.format(SpecFormat.parse(text));
          assertThat(SpecFormat.format(SpecFormat.parse(written))).isEqualTo(written);
        });
  }

  @Test
  void aLogIsRefusedAtItsLineOrReadAsItWouldBeWritten(@TempDir Path folder) {
    Path file = folder.resolve("trial.log");
    Fuzz.check(
        800,
        List.of(
            "rate us=100 bytes=5\nqueues us=1 s=2 u=3 q=4 z=5\ndelay us=7 packets=2\n",
            "battery us=5 origin=sysfs percent=80.0 mv=3900.0 current=-5 power=usb uw=9\n",
            "delivery bytes=9 measured_bytes=8 measured_us=7 duplicates=0 corrupt=0 complete=true\n",
            "supply receiver=r1 admitted=3 resent=0\nnote us=1 text=a+b\n",
            "work us=1 input_bytes=2 output_bytes=3 busy_us=4 payload_bytes=5 framing_bytes=6\n",
            "meter us=1 joules=0.5\nmeasurement us=1 name=w value=2.5\n"),
        List.of(),
        text -> {
          try {
            Logs.read(
                Files.write(file, Fuzz.bytes(text)),
                entry -> assertThat(LogFormat.parse(LogFormat.format(entry))).isEqualTo(entry));
          } catch (IOException e) {
            assertThat(e.getMessage()).matches("line \\d+[ -~]{5,250}");
          }
        });
  }

  @Test
  void aBatteryDumpGivesNoReadingOrAPossibleOne() {
    String dump =
        """
        Current Battery Service state:
          USB powered: false
          Charge counter: 2500000
          status: 3
          level: 80
          scale: 100
          voltage: 3900
          temperature: 285
        """;
    assertThat(new BatteryDump(dump).sample(0).percent()).isEqualTo(80);
    Fuzz.check(
        3000,
        List.of(dump),
        List.of(),
        text -> {
          LogEntry.BatterySample sample = new BatteryDump(text).sample(0);
          if (sample != null) {
            assertThat(sample.percent()).isBetween(0.0, 100.0);
            assertThat(sample.millivolts()).matches(mv -> mv == null || (mv >= 1e3 && mv <= 1e5));
            assertThat(sample.celsius()).matches(c -> c == null || (c >= -50 && c <= 150));
          }
        });
  }
}
