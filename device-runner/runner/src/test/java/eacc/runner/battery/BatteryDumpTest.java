package eacc.runner.battery;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.runner.log.LogEntry.BatterySample;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Each dump is made up, in a shape that a vendor is known to print. */
class BatteryDumpTest {
  static final String LOLLIPOP =
      """
      Current Battery Service state:
        AC powered: false
        USB powered: false
        Wireless powered: false
        status: 3
        health: 2
        present: true
        level: 57
        scale: 100
        voltage: 3812
        temperature: 301
        technology: Li-ion
      """;

  private static final BatterySample PLAIN =
      new BatterySample(7, "dumpsys", 57.0, 3812.0, null, null, 30.1, "battery");

  private static BatterySample read(String dump) {
    return new BatteryDump(dump).sample(7);
  }

  @Test
  void readsAndroid5WithEitherLineEnd() {
    assertThat(read(LOLLIPOP)).isEqualTo(PLAIN);
    assertThat(read(LOLLIPOP.replace("\n", "\r\n"))).isEqualTo(PLAIN);
  }

  @Test
  void keysThatOnlyEndInLevelOrVoltageAreOthers() {
    String current =
        LOLLIPOP.replace(
            "  status",
            "  Max charging voltage: 5000000\n  Capacity level: 3\n  Charge counter: 2280000\n"
                + "  status");
    assertThat(read(current))
        .isEqualTo(new BatterySample(7, "dumpsys", 57.0, 3812.0, null, 2280000L, 30.1, "battery"));
  }

  @Test
  void skipsTheBlockThatOnePlusPrintsFirst() {
    String own =
        """
        Current OPLUS Battery Service state:
          Charger voltage : 4900
          level : 99
          voltage: 1111
          USB powered: true
        """;
    assertThat(read(own + LOLLIPOP)).isEqualTo(PLAIN);
  }

  @Test
  void ignoresWhatSamsungAppends() {
    String more =
        """
          batteryMiscEvent: 0
          LLB CAL:
        BatteryInfoBackUp
          level: 12
          voltage:
          current now: -320
          temperature: 450
        """;
    assertThat(read(LOLLIPOP + more)).isEqualTo(PLAIN);
  }

  @Test
  void aChargeCounterOfZeroIsUnknown() {
    assertThat(read(LOLLIPOP + "  Charge counter: 0\n")).isEqualTo(PLAIN);
  }

  @Test
  void frozenValuesAreNoReading() {
    BatteryDump dump =
        new BatteryDump(
            LOLLIPOP.replace("  AC", "  (UPDATES STOPPED -- use 'reset' to restart)\n  AC"));
    assertThat(dump.frozen()).isTrue();
    assertThat(dump.sample(7)).isNull();
  }

  @Test
  void namesEachPowerSource() {
    assertThat(read(LOLLIPOP.replace("USB powered: false", "USB powered: true")).power())
        .isEqualTo("usb");
    assertThat(read(LOLLIPOP.replace("AC powered: false", "AC powered: true")).power())
        .isEqualTo("ac");
    assertThat(read(LOLLIPOP.replace("less powered: false", "less powered: true")).power())
        .isEqualTo("wireless");
    assertThat(read(LOLLIPOP + "  Dock powered: true\n").power()).isEqualTo("external");
    assertThat(read(LOLLIPOP.replace("status: 3", "status: 2")).power()).isEqualTo("external");
  }

  @Test
  void convertsScaleAndVoltageUnits() {
    assertThat(read(LOLLIPOP.replace("scale: 100", "scale: 200")).percent()).isEqualTo(28.5);
    assertThat(read(LOLLIPOP.replace("3812", "3812000")).millivolts()).isEqualTo(3812);
    assertThat(read(LOLLIPOP.replace("3812", "4")).millivolts()).isNull();
  }

  @Test
  void noBatteryOrNoServiceIsNoReading() {
    assertThat(read(LOLLIPOP.replace("present: true", "present: false"))).isNull();
    assertThat(read("Can't find service: battery\n")).isNull();
  }

  @Property(seed = "1", tries = 300)
  void aDamagedDumpGivesNoLevelOutOfRange(
      @ForAll @IntRange(max = 190) int at, @ForAll String inserted) {
    BatterySample sample = read(LOLLIPOP.substring(0, at) + inserted + LOLLIPOP.substring(at));
    assertThat(sample == null ? 0 : sample.percent()).isBetween(0.0, 100.0);
  }
}
