package eacc.runner.engine;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.PowerModel;
import eacc.runner.trial.Specs;
import eacc.runner.trial.TrialSpec;
import java.util.List;
import org.junit.jupiter.api.Test;

class BatteryLevelTest {
  private final TrialSpec.Member real =
      new TrialSpec.Member(
          "real",
          false,
          true,
          null,
          null,
          false,
          EnergyRule.DEFAULT,
          PowerModel.NEXUS_5,
          1e6,
          1e6,
          null);
  private final BatteryLevel battery =
      new BatteryLevel(
          Specs.trial("eacc", "constant", 1, Parameters.DEFAULTS, List.of(real, real), null), 0);

  @Test
  void aRealDeviceThatRunsIsOffOnlyIfItsLevelIsSetToNothing() {
    battery.observe(0);
    assertThat(battery.empty()).isFalse();

    battery.set(0);
    assertThat(battery.empty()).isTrue();
  }

  @Test
  void aGaugesFirstReadingIsNoDrain() {
    battery.onlyDrained();
    battery.observe(30);
    assertThat(battery.onlyDrained()).isFalse();

    battery.observe(29);
    assertThat(battery.onlyDrained()).isTrue();
  }
}
