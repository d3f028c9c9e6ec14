package eacc.analysis.energy;

import eacc.analysis.model.Battery;
import eacc.analysis.statistics.Trace;
import eacc.runner.log.LogEntry.BatterySample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/** Turns a real battery's raw readings into energy, or says why they cannot be trusted. */
final class GaugeReadings {
  /** A gauge that changed less often than this has told of the time before the trial. */
  private static final int FEWEST_UPDATES = 3;

  /** A counter's error is one step, so this many keep it within a tenth. */
  private static final int FEWEST_COUNTER_STEPS = 10;

  /** A phone that is awake draws between 10 mA and 10 A, so the two units' ranges meet here. */
  private static final double LEAST_MICROAMPERES = 10_000;

  /** No phone's battery holds 30 Ah, and one with under 30 mAh left has switched off. */
  private static final double LEAST_MICROAMPERE_HOURS = 30_000;

  private record Reading(double time, double value) {}

  private final List<BatterySample> samples;
  private final List<String> origins;
  private final Battery settings;
  private final double seconds;

  GaugeReadings(List<BatterySample> samples, Battery settings, double seconds) {
    this.origins = samples.stream().map(BatterySample::origin).distinct().toList();
    this.samples =
        samples.stream().sorted(Comparator.comparingLong(BatterySample::micros)).toList();
    this.settings = settings;
    this.seconds = seconds;
  }

  Energy energy() {
    List<String> supplies =
        samples.stream().flatMap(s -> Optional.ofNullable(s.power()).stream()).distinct().toList();
    Optional<String> charger =
        supplies.stream().filter(power -> !power.equals("battery")).findFirst();
    if (charger.isPresent()) {
      return Energy.invalid(
          "charging (" + charger.get() + "): unplug the device, and use adb over Wi-Fi");
    }
    if (supplies.isEmpty()) {
      return Energy.invalid("the gauge does not say whether it is charging");
    }
    Trace volts = volts();
    if (volts.isEmpty()) {
      return Energy.invalid("the gauge gives no voltage");
    }
    return origins.stream()
        .flatMap(origin -> fromCurrent(origin, volts).stream())
        .findFirst()
        .or(
            () ->
                origins.stream().flatMap(origin -> fromCounter(origin, volts).stream()).findFirst())
        .orElseGet(
            () ->
                Energy.invalid(
                    "the gauge is too coarse for a trial this short: use a longer duration"));
  }

  private Trace volts() {
    Trace volts = new Trace();
    for (int i = 0; volts.isEmpty() && i < origins.size(); i++) {
      for (Reading reading : readings(origins.get(i), BatterySample::millivolts)) {
        if (reading.value() >= 2_000 && reading.value() <= 30_000) {
          volts.add(reading.time(), reading.value() / 1e3);
        }
      }
    }
    return volts;
  }

  private Optional<Energy> fromCurrent(String origin, Trace volts) {
    List<Reading> readings = readings(origin, BatterySample::current);
    if (updates(readings).size() < FEWEST_UPDATES || !coversHalf(readings)) {
      return Optional.empty();
    }
    double[] sizes = readings.stream().mapToDouble(r -> Math.abs(r.value())).sorted().toArray();
    boolean micro =
        settings.currentUnit() == null
            ? sizes[sizes.length * 3 / 4] >= LEAST_MICROAMPERES
            : settings.currentUnit() == Battery.CurrentUnit.MICROAMPERES;
    boolean negative =
        settings.dischargeSign() == null
            ? readings.stream().mapToDouble(Reading::value).sum() < 0
            : settings.dischargeSign() == Battery.Sign.NEGATIVE;
    double amperes = (micro ? 1e-6 : 1e-3) * (negative ? -1 : 1);

    Trace watts = new Trace();
    readings.forEach(r -> watts.add(r.time(), r.value() * amperes * volts.at(r.time())));
    Trace joules = Trace.total();
    for (Reading reading : readings) {
      integrate(watts, joules, Math.min(seconds, reading.time()));
    }
    integrate(watts, joules, seconds);
    if (joules.last() <= 0) {
      return Optional.of(
          Energy.invalid("the current shows no discharge: check the device's gauge setting"));
    }
    String note =
        origin
            + " current in "
            + (micro ? "uA" : "mA")
            + ", "
            + (negative ? "negative" : "positive")
            + " on discharge";
    return Optional.of(new Energy(Energy.Basis.MEASURED, joules, note));
  }

  /** Measures from one update to another, since the readings between them are stale. */
  private Optional<Energy> fromCounter(String origin, Trace volts) {
    List<Reading> updates =
        updates(
            readings(origin, BatterySample::charge).stream().filter(r -> r.value() > 0).toList());
    if (updates.size() < FEWEST_UPDATES || !coversHalf(updates)) {
      return Optional.empty();
    }
    boolean micro = updates.get(0).value() >= LEAST_MICROAMPERE_HOURS;
    double coulombs = micro ? 3.6e-3 : 3.6;
    Trace drawn = new Trace();
    drawn.add(updates.get(0).time(), 0);
    long resolution = 0;
    for (int i = 1; i < updates.size(); i++) {
      Reading now = updates.get(i);
      double drop = updates.get(i - 1).value() - now.value();
      resolution = ArithmeticUtils.gcd(resolution, (long) Math.min(1e15, Math.abs(drop)));
      drawn.accumulate(now.time(), drop * coulombs * volts.at(now.time()));
    }
    Reading first = updates.get(0);
    double drop = first.value() - updates.get(updates.size() - 1).value();
    if (drop < 0) {
      return Optional.of(Energy.invalid("charging: the charge counter rose"));
    }
    if (drop < (double) FEWEST_COUNTER_STEPS * resolution) {
      return Optional.empty();
    }
    double meanWatts = drawn.slope(first.time(), drawn.end());
    Trace joules = Trace.total();
    for (Reading update : updates) {
      if (update.time() > 0 && update.time() < seconds) {
        joules.add(update.time(), meanWatts * first.time() + drawn.at(update.time()));
      }
    }
    joules.accumulate(seconds, meanWatts * (seconds - joules.end()));
    return Optional.of(
        new Energy(
            Energy.Basis.MEASURED,
            joules,
            origin + " charge counter in " + (micro ? "uAh" : "mAh")));
  }

  private static void integrate(Trace watts, Trace joules, double until) {
    double from = joules.end();
    if (until > from) {
      joules.accumulate(until, (watts.at(from) + watts.at(until)) / 2 * (until - from));
    }
  }

  private boolean coversHalf(List<Reading> readings) {
    double span =
        Math.min(seconds, readings.get(readings.size() - 1).time())
            - Math.max(0, readings.get(0).time());
    return span > 0 && span >= seconds / 2;
  }

  private List<Reading> readings(String origin, Function<BatterySample, @Nullable Number> field) {
    List<Reading> readings = new ArrayList<>();
    for (BatterySample sample : samples) {
      Number value = field.apply(sample);
      if (value != null && sample.origin().equals(origin)) {
        readings.add(new Reading(sample.micros() / 1e6, value.doubleValue()));
      }
    }
    return readings;
  }

  /** The readings that differ from the one before. */
  private static List<Reading> updates(List<Reading> readings) {
    List<Reading> updates = new ArrayList<>();
    for (int i = 1; i < readings.size(); i++) {
      if (readings.get(i).value() != readings.get(i - 1).value()) {
        updates.add(readings.get(i));
      }
    }
    return updates;
  }
}
