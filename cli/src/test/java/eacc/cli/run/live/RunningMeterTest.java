package eacc.cli.run.live;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Access;
import eacc.analysis.results.Secrets;
import eacc.runner.log.LogEntry;
import eacc.runner.log.LogEntry.BatterySample;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RunningMeterTest {
  private static LogEntry sample(long micros, String power) {
    return new BatterySample(micros, "sysfs", 80.0, null, null, null, null, power);
  }

  @Test
  void aCableThatIsPluggedInDuringATrialSpoilsItsEnergy() throws IOException {
    RunningMeter meter =
        new RunningMeter(
            Access.Meter.of("true", "."), null, Writer.nullWriter(), Secrets.of(Stream.of()));
    meter.stop();

    assertThat(meter.entries(0, 1, List.of(sample(0, "battery"), sample(500_000, "usb"))))
        .singleElement()
        .asString()
        .contains("may miss what the cable supplies");
  }
}
