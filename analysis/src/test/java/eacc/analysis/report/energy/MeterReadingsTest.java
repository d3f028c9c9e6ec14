package eacc.analysis.report.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Access;
import eacc.analysis.model.Battery;
import eacc.analysis.report.energy.Energy.Basis;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulated meter that reads 50 times a second for 14 s, around a trial from 2 s to 12 s. */
class MeterReadingsTest {
  /** 2 W for ten seconds, 2 W more for four of them, and whole waves that add nothing. */
  private static final double JOULES = 28;

  private record Line(double arrival, String text) {}

  private static double watts(double time) {
    return time < 1.5 || time > 12.5
        ? 0.5
        : 2 + (time > 3 && time <= 7 ? 2 : 0) + Math.sin(Math.PI * time);
  }

  /**
   * The format's arguments: seconds, watts, volts, amperes, milliseconds, milliwatts, milliamperes.
   */
  private static DoubleFunction<String> printing(String format) {
    return t ->
        String.format(
            Locale.ROOT,
            format,
            1.7e9 + t,
            watts(t),
            4.0,
            watts(t) / 4,
            t * 1e3,
            watts(t) * 1e3,
            watts(t) * 250);
  }

  private static List<Line> lines(DoubleFunction<String> text, double burstSeconds) {
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i <= 700; i++) {
      double time = i / 50.0;
      lines.add(
          new Line(Math.ceil(time / burstSeconds - 1e-9) * burstSeconds + 0.002, text.apply(time)));
    }
    return lines;
  }

  /** A meter with these columns, written as {@code time: 1, power-W: 2}. */
  private static Access.Meter meter(String columns) {
    Map<String, String> named = new TreeMap<>();
    for (String pair : columns.isEmpty() ? new String[0] : columns.split(", ", -1)) {
      named.put(pair.split(": ", -1)[0], pair.split(": ", -1)[1]);
    }
    return Access.Meter.of("", "").with(Access.Meter::columns, named);
  }

  private static Energy energy(String header, List<Line> lines) {
    return energy(meter(""), header, lines);
  }

  private static Energy energy(Access.Meter meter, String header, List<Line> lines) {
    MeterReadings readings = new MeterReadings(meter, null);
    header.lines().forEach(line -> readings.add(0, line));
    lines.forEach(line -> line.text.lines().forEach(text -> readings.add(line.arrival, text)));
    return Energy.of(Battery.DEFAULT, readings.entries(2, 10), Map.of(), 10);
  }

  /** What is said before the first trial, of no more lines than it takes. */
  private static Optional<String> verdict(Access.Meter meter, String header, List<Line> lines) {
    MeterReadings readings = new MeterReadings(meter, null);
    header.lines().forEach(line -> readings.add(0, line));
    for (int i = 0; !readings.canJudge(); i++) {
      Line line = lines.get(i);
      assertThat(line.arrival).isLessThan(1.1);
      line.text.lines().forEach(text -> readings.add(line.arrival, text));
    }
    return readings.verdict(10);
  }

  /** The format's arguments are seconds and milliseconds. */
  private static List<Line> steady(String format) {
    return lines(t -> String.format(Locale.ROOT, format, t, 1e3 * t), 0.001);
  }

  private static List<Line> plain() {
    return lines(printing("%f,%f"), 0.001);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          watts|%2$f
          s,V,A|%1$f, %3$f, %4$e
          time,power_W|%f,%f
          '# time_s,power_mw'|%1$f,%6$f
          milliseconds,W|%5$f,%2$f
          V DC,A DC|%3$f,%4$f
          Time(ms),Main(mA),Main Voltage(V),|%5$f,%7$f,%3$f,
          "Timestamp (s)";"note";"Main power (mW)"|%1$f;ok;%6$f
          """)
  void aKnownTraceGivesItsEnergyInEachShapeAlsoWhenLinesComeInBursts(String header, String format) {
    for (double burst : new double[] {0.001, 0.1, 1}) {
      Energy energy = energy(header, lines(printing(format), burst));

      assertThat(energy.basis()).as(energy.note()).isEqualTo(Basis.METERED);
      assertThat(energy.total()).isCloseTo(JOULES, withinPercentage(1));
      assertThat(energy.joules().slope(1, 5)).isCloseTo(4, withinPercentage(1));
    }
  }

  /** A refusal names a key, and that key mends it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '# time_s\tpower_mW'               |%.3f\t350           |''                       |''
          Time(ms),Main(mA),Main Voltage(V),|%f,100.0,3.5,       |''                       |''
          time voltage_V current_A          |%.3f 3.5 0.1        |''                       |''
          W                                 |0.35%nFRAME-END     |''                       |''
          Zeit;Leistung [mW]                |0:00:01;350,0       |''                       |''
          time,voltage,current              |%.3f,3.5,100        |columns: {voltage-V: 2}  |voltage-V: 2, current-mA: current
          Time S,Bus V,Current m A          |%.3f,3.5,100        |''                       |''
          time,power                        |%.3f,0.35           |columns: {power-W: 2}    |power-W: 2
          time_ms,bus_V,shunt_mV,current_mA |%2$.0f,3.5,10.0,100 |columns: {voltage: 2}    |voltage: bus_V
          time_ms,shunt_mV,bus,current_mA   |%2$.0f,10.0,3.5,100 |under 1 V                |voltage-V: bus
          Connected to the meter            |0.35                |columns: {power-W: 1}    |power-W: 1
          Ready                             |0.350 W             |columns: {power-W: 1}    |power-W: 1
          Ready                             |100 mA 3.5 V        |{voltage-V: 3, current-mA: 1} |voltage-V: 3, current-mA: 1
          Serial 12345                      |%.3f,350            |{time: 1, power-W: 2}    |time: 1, power-mW: 2
          time_s,power_W                    |%.3f,350            |above its limit of 25 W  |power-mW: power_W
          time_s,power_mW                   |%.3f,0.35           |no power drawn           |power-W: power_mW
          wait_ms,at_s,W                    |20,%.3f,0.35        |choose another           |time: at_s
          """)
  void aLayoutGivesItsEnergyOrIsRefusedBeforeTheFirstTrial(
      String header, String format, String refusal, String columns) {
    List<Line> lines = steady(format);
    if (!refusal.isEmpty()) {
      assertThat(verdict(meter(""), header, lines).orElseThrow()).contains(refusal);
    }

    assertThat(verdict(meter(columns), header, lines)).isEmpty();
    assertThat(energy(meter(columns), header, lines).total()).isCloseTo(3.5, withinPercentage(0.1));
  }

  @Test
  void aSlowMeterIsJudgedByTwoReadings() {
    MeterReadings readings = new MeterReadings(meter("time: 1, power-W: 2"), null);
    readings.add(1, "0,2.5");
    assertThat(readings.canJudge()).isFalse();
    readings.add(11, "10,2.5");

    assertThat(readings.canJudge()).isTrue();
    assertThat(readings.verdict(100)).isEmpty();
    assertThat(readings.verdict(30).orElseThrow()).contains("every 10.00 s", "duration: 100s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.5 A 4.0 V   |power-W: 1
          0,50 A 4,00 V |power-W: 1
          0.5,A,4.0,V   |current-mA: 1, voltage-V: 3
          2.0 mWh       |power-W: 1
          """)
  void aUnitBesideAReadingThatContradictsItsColumnIsRefused(String line, String columns) {
    assertThat(verdict(meter(columns), "", steady(line)).orElseThrow()).contains("column 1 is in");
  }

  @Test
  void aUnitThatChangesDuringATrialSpoilsIt() {
    assertThat(energy(meter("power-W: 1"), "", lines(t -> t < 5 ? "2 W" : "9 mW", 0.001)).note())
        .contains("column 1 is in \"mW\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "V=4.00 I=500.0mA P=2.000W",
        "Power: 2.0 W",
        "15:19:02.176 -> 4.00 V, 500 mA",
        "Bus Voltage:   4.00 V%nCurrent:       500.00 mA%nPower:         2000.00 mW%n"
      })
  void linesThatNoKeyCanMendAreAnsweredWithTheLayoutToPrint(String format) {
    assertThat(energy("", steady(format)).note())
        .contains("a header such as \"power_W\"")
        .doesNotContain("flush", "columns:");
  }

  @Test
  void aLimitAllowsMoreThanAPhoneDraws() {
    Access.Meter server = meter("").with(Access.Meter::limit, 300.0);

    assertThat(energy("W", steady("120")).note()).contains("120 W", "\"limit\"");
    assertThat(energy(server, "W", steady("120")).total()).isCloseTo(1200, withinPercentage(0.1));
  }

  @Test
  void aSecondOfNegativePowerSpoilsATrialAndNoiseDoesNot() {
    assertThat(energy("W", lines(t -> t > 5 && t <= 6 ? "-0.35" : "0.35", 0.001)).note())
        .contains("turned negative 3.0 s into the trial");
    assertThat(energy("W", lines(t -> Math.round(50 * t) % 2 == 0 ? "-0.1" : "0.8", 0.001)).total())
        .isCloseTo(3.5, withinPercentage(1));
  }

  @Test
  void eachWayToFailGivesItsReason() {
    String header = "s,W";
    List<Line> stalled = plain();
    stalled.subList(200, 250).clear();
    List<Line> rubbish = plain();
    rubbish.add(300, new Line(6, "overload"));

    assertThat(energy(header, stalled).note())
        .isEqualTo("the meter stalled for 1.0 s of the trial");
    assertThat(energy(header, rubbish).note()).contains("\"overload\", which is not a reading");
    assertThat(energy(header, plain().subList(0, 500)).note()).contains("stalled 2.0 s before");
    assertThat(energy(header, plain().subList(200, 700)).note())
        .contains("first reading 2.0 s into");
    assertThat(energy(header, List.of()).note()).contains("no reading", "flush");
    assertThat(energy(header, lines(t -> 50 * t + ",1", 0.001)).note()).contains("counted");
    assertThat(energy("W", lines(printing("-%2$f"), 0.001)).note()).contains("no power drawn");
    assertThat(energy(header, lines(t -> t + ",", 0.001)).note()).contains("not a reading");
    DoubleFunction<String> grouped = t -> String.format(Locale.GERMANY, "%.2f;%,.0f", t, 2500.0);
    assertThat(energy("time;power_mW", lines(grouped, 0.001)).note()).contains("or thousands");
    assertThat(energy("W,W", plain()).note()).contains("each hold a power");
    assertThat(energy("milliseconds,V DC", plain()).note()).contains("no header names a power");
    assertThat(energy("s,mA", plain()).note()).contains("gauge: {voltage:");
    assertThat(energy("time,Power (dBm)", plain()).note()).contains("has no unit");
  }

  @Test
  void damagedLinesGiveTheRightEnergyOrNone() {
    String[] junk = {
      "NaN",
      "inf",
      "1e999",
      "-",
      ",",
      "0x1p3",
      "1,2,3,4",
      "\0\377",
      "2.5 W",
      "1d",
      "",
      "# x",
      "9".repeat(400),
      "0,0",
      "1e30,2"
    };
    int metered = 0;
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      boolean power = random.nextBoolean();
      List<Line> lines = lines(printing(power ? "%f,%f" : "%1$f,%3$f,%4$f"), 0.001);
      for (int left = 1 + random.nextInt(2); left > 0; left--) {
        int at = random.nextInt(lines.size());
        Line line = lines.get(at);
        switch (random.nextInt(5)) {
          case 0 -> lines.add(at, new Line(line.arrival, junk[random.nextInt(junk.length)]));
          case 1 ->
              lines.set(
                  at,
                  new Line(
                      line.arrival,
                      line.text.substring(0, random.nextInt(line.text.length() + 1))));
          case 2 ->
              lines.set(
                  at,
                  new Line(
                      line.arrival, line.text.substring(random.nextInt(line.text.length() + 1))));
          case 3 -> lines.set(at, new Line(line.arrival, line.text + line.text));
          default -> lines.subList(at, Math.min(lines.size(), at + random.nextInt(60))).clear();
        }
      }

      Energy energy = energy(power ? "s,W" : "s,V,A", lines);

      if (energy.basis() == Basis.METERED) {
        metered++;
        assertThat(energy.total()).as("seed %d", seed).isCloseTo(JOULES, withinPercentage(1));
      } else {
        assertThat(energy.note()).startsWith("the meter ").hasSizeLessThan(300);
      }
    }
    assertThat(metered).isBetween(40, 360);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Tag("slow")
  void sixMillionReadingsGiveTheirEnergy(boolean withTimes) {
    MeterReadings readings =
        new MeterReadings(meter(withTimes ? "time: 1, power-W: 2" : "power-W: 1"), null);
    for (int i = 0; i < 6_000_000; i++) {
      // 5 kHz, in bursts of 50. Every third reading is a spike, so the mean is 2 W.
      String power = i % 3 == 0 ? "4" : "1";
      readings.add((i / 50 + 1) * 0.01, withTimes ? 2 * i + "e-4," + power : power);
    }

    Energy energy = Energy.of(Battery.DEFAULT, readings.entries(100, 1000), Map.of(), 1000);

    assertThat(energy.total()).as(energy.note()).isCloseTo(2000, withinPercentage(0.01));
  }
}
