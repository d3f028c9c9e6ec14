package eacc.analysis.report.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.analysis.model.Battery;
import eacc.analysis.model.Battery.CurrentUnit;
import eacc.analysis.model.Battery.Sign;
import eacc.analysis.report.energy.Energy.Basis;
import eacc.analysis.results.facts.Fact;
import eacc.runner.log.LogEntry;
import eacc.runner.log.LogEntry.BatterySample;
import eacc.runner.log.LogEntry.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnergyTest {
  private static final Work MINUTE = new Work(60_000_000, 0, 0, 0, 0, 0, null, false);

  /** 120 J, and 20 mA too much at the start: the first two seconds take the reading at 2 s. */
  private static final double RAMP = 120.08;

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
    return Battery.DEFAULT.with(Battery::currentUnit, unit).with(Battery::dischargeSign, sign);
  }

  @ParameterizedTest
  @ValueSource(longs = {-1000, 1000, -1, 1})
  void halfAnAmpereAtFourVoltsForAMinuteIs120JoulesInEveryVendorsUnitAndSign(long perMilliampere) {
    Energy energy = of(ramp(perMilliampere));

    assertThat(energy.basis()).isEqualTo(Basis.MEASURED);
    assertThat(energy.total()).isCloseTo(RAMP, within(1e-9));
    assertThat(energy.joules().at(30)).isCloseTo(42.08, within(1e-9));
  }

  @Test
  void oneSmallReadingOfTheOtherSignDecidesNothing() {
    Energy energy = of(minute(s -> s == 0 ? 900 : -500_000L + s % 2, s -> null, "battery"));

    assertThat(energy.note()).isEqualTo("sysfs current in uA, negative on discharge");
    assertThat(energy.total()).isCloseTo(120, within(0.01));
  }

  @Test
  void theTestbedOverridesTheUnitAndTheSign() {
    assertThat(Energy.of(ramp(-1), MINUTE, gauge(CurrentUnit.MICROAMPERES, null), 60).total())
        .isCloseTo(RAMP / 1000, within(1e-9));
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

    assertThat(of(samples).total()).isCloseTo(RAMP, within(1e-9));
  }

  @Test
  void aChargeCounterIsReadFromUpdateToUpdate() {
    // 250 uAh each two seconds is 450 mA. One reading shows that the counter has fine steps.
    Energy energy =
        of(
            minute(
                s -> 0L,
                s -> 2_000_000L - 250L * ((s + 1) / 2) + ((s + 1) / 2 == 9 ? 1 : 0),
                "battery"));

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
  void aPortThatMayBeStuckIsNamedWithNoWordOfPhones() {
    Energy energy = of(minute(s -> -200_000L - s, s -> null, "usb (USBC000)"));

    assertThat(energy.note()).contains("the port usb (USBC000)").doesNotContain("adb");
  }

  @Test
  void aGaugeThatHardlyUpdatesGivesNoFigure() {
    Energy energy =
        of(minute(s -> -200_000L - s / 30, s -> 2_000_000L - 1000L * (s / 12), "battery"));

    assertThat(energy.basis()).isEqualTo(Basis.INVALID);
    assertThat(energy.note()).contains("too coarse");
  }

  private static List<BatterySample> withMillivolts(Double millivolts) {
    return ramp(-1000).stream()
        .map(
            s ->
                new BatterySample(
                    s.micros(), "sysfs", 80.0, millivolts, s.current(), null, null, "battery"))
        .toList();
  }

  private static Energy stated(
      List<BatterySample> samples, Double volts, Map<String, String> facts) {
    List<LogEntry> log = new ArrayList<>(samples);
    log.add(MINUTE);
    Battery battery = Battery.DEFAULT.with(Battery::volts, volts);
    return Energy.of(battery, log, facts, 60);
  }

  @Test
  void aPhoneThatMayHaveTwoCellsNeedsItsVoltageStated() {
    Map<String, String> doubt = Map.of(Fact.CELLS.key(), "one or two");

    assertThat(stated(ramp(-1000), null, doubt).note()).contains("two cells in series", "gauge");
    assertThat(stated(ramp(-1000), 7.7, doubt).total()).isCloseTo(2 * RAMP, within(1e-9));
    assertThat(stated(ramp(-1000), 3.85, doubt).total()).isCloseTo(RAMP, within(1e-9));
    assertThat(stated(withMillivolts(8000.0), null, doubt).total())
        .isCloseTo(2 * RAMP, within(1e-9));
  }

  @Test
  void aStatedVoltageStandsInForOneThatTheGaugeLacks() {
    assertThat(of(withMillivolts(null)).note()).contains("whole volts", "state");
    assertThat(stated(withMillivolts(null), 4.0, Map.of()).total()).isCloseTo(RAMP, within(1e-9));
  }

  @Test
  void aCurrentThatTheCounterContradictsGivesNoFigure() {
    // 500 mA, and a counter that falls as by 900 mA.
    Energy energy =
        of(minute(s -> -500_000L + s % 2, s -> 2_000_000L - 250L * s + s % 2, "battery"));

    assertThat(energy.basis()).isEqualTo(Basis.INVALID);
    assertThat(energy.note()).contains("contradicts");
  }

  @Test
  void severalBatteriesAreSummedByPowerOrByEnergyAndOneThatWaitsAddsNothing() {
    List<BatterySample> samples = new ArrayList<>();
    for (int s = 0; s <= 60; s++) {
      samples.add(laptop(s, "sysfs", null, null));
      samples.add(laptop(s, "sysfs/BAT0", 6_000_000L + s % 2, null));
      samples.add(laptop(s, "sysfs/BAT1", null, 40_000_000L - 1000L * s + s % 2));
      samples.add(laptop(s, "sysfs/BAT2", 0L, 20_000_000L));
    }

    Energy energy = of(samples);

    assertThat(energy.note()).isEqualTo("sysfs/BAT0 power plus sysfs/BAT1 energy counter");
    assertThat(energy.total()).isCloseTo((6 + 3.6) * 60, within(0.01));
  }

  private static BatterySample laptop(
      int second, String origin, Long microwatts, Long microwattHours) {
    return new BatterySample(
        second * 1_000_000L,
        origin,
        80.0,
        null,
        null,
        null,
        null,
        "battery",
        microwatts,
        microwattHours);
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
