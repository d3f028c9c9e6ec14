package eacc.analysis.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.analysis.energy.Energy.Basis;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Battery.CurrentUnit;
import eacc.analysis.model.Battery.Sign;
import eacc.runner.log.LogEntry.BatterySample;
import eacc.runner.log.LogEntry.Work;
import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.PowerModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnergyTest {
  private static final Work MINUTE = new Work(60_000_000, 0, 0, 0, 0, 0, null, false);

  private static List<BatterySample> minute(
      IntFunction<Long> current, IntFunction<Long> charge, String power) {
    return IntStream.rangeClosed(0, 60)
        .mapToObj(
            s ->
                new BatterySample(
                    s * 1_000_000L,
                    "sysfs",
                    80.0,
                    4000.0,
                    current.apply(s),
                    charge.apply(s),
                    30.0,
                    power))
        .toList();
  }

  /** From 200 to 800 mA, which at 4 V for a minute is 120 J. */
  private static List<BatterySample> ramp(long perMilliampere) {
    return minute(s -> (200 + 10L * s) * perMilliampere, s -> null, "battery");
  }

  private static Energy of(List<BatterySample> samples) {
    return Energy.of(samples, MINUTE, Battery.DEFAULT, 60);
  }

  private static Battery gauge(CurrentUnit unit, Sign sign) {
    return new Battery(null, EnergyRule.DEFAULT, PowerModel.DEFAULT, unit, sign);
  }

  @ParameterizedTest
  @ValueSource(longs = {-1000, 1000, -1, 1})
  void halfAnAmpereAtFourVoltsForAMinuteIs120JoulesInEveryVendorsUnitAndSign(long perMilliampere) {
    Energy energy = of(ramp(perMilliampere));

    assertThat(energy.basis()).isEqualTo(Basis.MEASURED);
    assertThat(energy.total()).isCloseTo(120, within(1e-9));
    assertThat(energy.joules().at(30)).isCloseTo(42, within(1e-9));
  }

  @Test
  void oneSmallReadingOfTheOtherSignDecidesNothing() {
    Energy energy = of(minute(s -> s == 0 ? 900 : -500_000L + s % 2, s -> null, "battery"));

    assertThat(energy.note()).isEqualTo("sysfs current in uA, negative on discharge");
    assertThat(energy.total()).isCloseTo(119, within(0.01));
  }

  @Test
  void theTestbedOverridesTheUnitAndTheSign() {
    assertThat(Energy.of(ramp(-1), MINUTE, gauge(CurrentUnit.MICROAMPERES, null), 60).total())
        .isCloseTo(0.12, within(1e-9));
    assertThat(Energy.of(ramp(-1), MINUTE, gauge(null, Sign.POSITIVE), 60).basis())
        .isEqualTo(Basis.INVALID);
  }

  @Test
  void theVoltageMayComeFromAnotherOriginThanTheCurrent() {
    List<BatterySample> samples = new ArrayList<>();
    for (BatterySample s : ramp(-1000)) {
      samples.add(
          new BatterySample(
              s.micros(), "battery-manager", 80.0, null, s.current(), null, null, null));
      samples.add(
          new BatterySample(s.micros(), "dumpsys", 80.0, 4000.0, null, null, null, "battery"));
    }

    assertThat(of(samples).total()).isCloseTo(120, within(1e-9));
  }

  @Test
  void aChargeCounterIsReadFromUpdateToUpdate() {
    // 500 uAh each four seconds is 450 mA.
    Energy energy = of(minute(s -> 0L, s -> 2_000_000L - 500L * ((s + 1) / 4), "battery"));

    assertThat(energy.note()).isEqualTo("sysfs charge counter in uAh");
    assertThat(energy.total()).isCloseTo(108, within(1e-9));
  }

  @Test
  void aChargingPhoneGivesNoFigureAndARemedy() {
    Energy energy = of(minute(s -> -200_000L - s, s -> null, "usb"));

    assertThat(energy.total()).isNaN();
    assertThat(energy.note()).contains("charging (usb)", "adb over Wi-Fi");
  }

  @Test
  void aGaugeThatHardlyUpdatesGivesNoFigure() {
    Energy energy =
        of(minute(s -> -200_000L - s / 30, s -> 2_000_000L - 1000L * (s / 12), "battery"));

    assertThat(energy.basis()).isEqualTo(Basis.INVALID);
    assertThat(energy.note()).contains("too coarse");
  }

  @Test
  void aModelledBatteryGivesItsOwnTotalAndIsLabelledSo() {
    Energy energy =
        Energy.of(
            ramp(-1000), new Work(60_000_000, 0, 0, 0, 0, 0, 7.5, false), Battery.DEFAULT, 60);

    assertThat(energy.basis()).isEqualTo(Basis.MODELLED);
    assertThat(energy.total()).isCloseTo(7.5, within(1e-9));
  }
}
