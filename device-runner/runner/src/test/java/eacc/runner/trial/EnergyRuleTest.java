package eacc.runner.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class EnergyRuleTest {
  private static final PowerModel POWER =
      new PowerModel(1000, 0.1, 1, 1e-7, PowerModel.NEXUS_5.wifi(), PowerModel.NEXUS_5.cellular());

  @Test
  void theThresholdStopsCreditsOnlyBelowIt() {
    assertThat(EnergyRule.DEFAULT.creditRate(39.9, 0, POWER, 0, 1)).isZero();
    assertThat(EnergyRule.DEFAULT.creditRate(40, 0, POWER, 0, 1)).isInfinite();
  }

  @Test
  void theCapHoldsUntilTheBatteryIsEmpty() {
    EnergyRule rule = new EnergyRule(0, 1e6, 0, null);
    assertThat(rule.creditRate(5, 0, POWER, 0, 1)).isEqualTo(1e6);
    assertThat(rule.creditRate(0, 0, POWER, 0, 1)).isZero();
  }

  @Test
  void theBudgetSpreadsTheSpareChargeOverTheTimeLeft() {
    EnergyRule rule = new EnergyRule(0, null, 20, 1000.0);
    // 600 J over 1,000 s, less 0.1 W idle and 0.2 W of radio, at 1 uJ a bit and 0.1 uJ each way.
    double cost = POWER.joulesPerOutputBit(1e6, 1);
    assertThat(rule.creditRate(80, 0, POWER, 0.2, cost)).isCloseTo(0.3 / 1.2e-6, within(1e-3));
    assertThat(rule.creditRate(50, 500, POWER, 0.2, cost)).isCloseTo(0.3 / 1.2e-6, within(1e-3));
    assertThat(rule.creditRate(20, 0, POWER, 0.2, cost)).isZero();
  }
}
