package eacc.cli.run.live;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Gates;
import eacc.runner.log.LogEntry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BatteryGatesTest {
  private final List<String> warnings = new ArrayList<>();
  private final BatteryGates batteryGates =
      new BatteryGates(new Gates(50.0, 35.0, Duration.ofMinutes(1)), warnings::add);

  @Test
  void aFlatOrHotDeviceHoldsTheTrialBack() {
    assertThat(batteryGates.objections("r1", sample(49, 35.5)))
        .containsExactly("r1 is at 49 %, below 50 %", "r1 is at 35.5 C, above 35.0 C");
    assertThat(batteryGates.objections("r1", sample(50, 35))).isEmpty();
  }

  @Test
  void aDeviceWithoutABatteryPassesWithOneWarningForEachGate() {
    assertThat(batteryGates.objections("board", null)).isEmpty();
    assertThat(batteryGates.objections("board", null)).isEmpty();
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.startsWith("board reports no"));
  }

  private static LogEntry.BatterySample sample(double percent, double celsius) {
    return new LogEntry.BatterySample(0, "sysfs", percent, null, null, null, celsius, null);
  }
}
