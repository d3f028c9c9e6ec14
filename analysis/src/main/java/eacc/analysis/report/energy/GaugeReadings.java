package eacc.analysis.report.energy;

import eacc.analysis.model.Battery;
import eacc.analysis.report.energy.GaugeSeries.Integral;
import eacc.analysis.report.statistics.Trace;
import eacc.runner.log.LogEntry.BatterySample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns a real battery's raw readings into energy, or says why they cannot be trusted. */
final class GaugeReadings {
  private static final double LARGEST_ERROR = 0.05;

  /** A phone that is awake draws between 10 mA and 10 A, so the two units' ranges meet here. */
  private static final double LEAST_MICROAMPERES = 10_000;

  /** No phone's battery holds 30 Ah, and one with under 30 mAh left has switched off. */
  private static final double LEAST_MICROAMPERE_HOURS = 30_000;

  private static final double MOST_MILLIVOLTS_OF_A_CELL = 5_000;
  private static final String ONE_OF_SEVERAL = "sysfs/";

  /** One way to the energy, and its name. */
  private record Candidate(Integral integral, String note) {}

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

  static boolean showOneCell(List<BatterySample> samples) {
    return samples.stream()
        .map(BatterySample::millivolts)
        .anyMatch(millivolts -> millivolts != null && millivolts < MOST_MILLIVOLTS_OF_A_CELL);
  }

  Energy energy() {
    List<String> supplies =
        samples.stream().flatMap(s -> Optional.ofNullable(s.power()).stream()).distinct().toList();
    Optional<String> charger =
        supplies.stream().filter(power -> !power.equals("battery")).findFirst();
    if (charger.isPresent() && charger.get().endsWith(")")) {
      return Energy.invalid(
          "the battery discharges, but the port "
              + charger.get()
              + " says that it supplies power: unplug that port, and if it is empty, reload its"
              + " driver or restart the device");
    } else if (charger.isPresent()) {
      return Energy.invalid(
          "charging ("
              + charger.get()
              + "): unplug the device and use adb over Wi-Fi, or give it a meter");
    }
    if (supplies.isEmpty()) {
      return Energy.invalid("the gauge does not say whether it is charging");
    }
    List<String> batteries = origins.stream().filter(o -> o.startsWith(ONE_OF_SEVERAL)).toList();
    return batteries.isEmpty() ? ofOneBattery(origins) : sum(batteries);
  }

  /** A laptop empties its batteries in turn, and the one that waits reads zero. */
  private Energy sum(List<String> batteries) {
    List<Energy> parts = new ArrayList<>();
    for (String battery : batteries) {
      if (!series(battery, BatterySample::microwatts).allZero()
          && !series(battery, BatterySample::current).allZero()) {
        Energy part = ofOneBattery(List.of(battery));
        if (part.basis() == Energy.Basis.INVALID) {
          return Energy.invalid(battery + ": " + part.note());
        }
        parts.add(part);
      }
    }
    if (parts.isEmpty()) {
      return Energy.invalid("none of its batteries shows a discharge");
    }
    return new Energy(
        Energy.Basis.MEASURED,
        Trace.sum(parts.stream().map(Energy::joules).toList(), 0.5),
        parts.stream().map(Energy::note).collect(Collectors.joining(" plus ")));
  }

  private Energy ofOneBattery(List<String> witnesses) {
    Trace reported = reportedVolts(witnesses);
    Trace volts = wholeVolts(reported);
    // Makers of phones with two cells differ in whose charge they count.
    boolean countable = reported.isEmpty() ? !volts.isEmpty() : volts.last() == reported.last();
    List<Candidate> candidates = new ArrayList<>();
    for (String origin : witnesses) {
      fromPower(origin).ifPresent(candidates::add);
      if (!volts.isEmpty()) {
        fromCurrent(origin, volts).ifPresent(candidates::add);
      }
    }
    for (String origin : witnesses) {
      fromEnergy(origin).ifPresent(candidates::add);
      if (countable) {
        fromCharge(origin, volts).ifPresent(candidates::add);
      }
    }
    if (candidates.isEmpty()
        && volts.isEmpty()
        && samples.stream().allMatch(s -> s.microwatts() == null && s.microwattHours() == null)) {
      return Energy.invalid(
          "the gauge gives no voltage, or only whole volts: state the battery's voltage under"
              + " \"gauge\"");
    }
    String basis = settings.volts() == null ? "" : ", with the stated voltage";
    return choose(candidates, basis);
  }

  private static Energy choose(List<Candidate> candidates, String basis) {
    List<Candidate> precise =
        candidates.stream().filter(c -> c.integral.error() <= LARGEST_ERROR).toList();
    if (precise.isEmpty()) {
      return Energy.invalid(
          "the gauge is too coarse to give this trial's energy within 5 %: use a longer duration,"
              + " or a meter");
    }
    Candidate best = precise.get(0);
    double joules = best.integral.joules().last();
    if (joules <= 0) {
      return Energy.invalid(
          best.note + " shows no discharge: unplug the device, and check its gauge setting");
    }
    for (Candidate other : precise) {
      if (Math.abs(other.integral.joules().last() / joules - 1) > 2 * LARGEST_ERROR) {
        return Energy.invalid(
            "the gauge contradicts itself (" + best.note + "; " + other.note + "): use a meter");
      }
    }
    return new Energy(Energy.Basis.MEASURED, best.integral.joules(), best.note + basis);
  }

  private Trace reportedVolts(List<String> witnesses) {
    Trace volts = new Trace();
    for (int i = 0; volts.isEmpty() && i < witnesses.size(); i++) {
      for (GaugeSeries.Reading reading : readings(witnesses.get(i), BatterySample::millivolts)) {
        if (reading.value() >= 2_000 && reading.value() <= 30_000) {
          volts.add(reading.time(), reading.value() / 1e3);
        }
      }
    }
    return volts;
  }

  /** A stated voltage tells how many cells there are, and the gauge how full they are. */
  private Trace wholeVolts(Trace reported) {
    Double stated = settings.volts();
    if (stated == null) {
      return reported;
    }
    double ratio = stated / reported.last();
    double cells = Math.rint(ratio);
    if (Math.abs(ratio / cells - 1) < 0.2) {
      return reported.map(volts -> volts * cells);
    }
    Trace level = new Trace();
    level.add(0, stated);
    return level;
  }

  private Optional<Candidate> fromPower(String origin) {
    GaugeSeries power = series(origin, BatterySample::microwatts);
    double watts = power.sum() < 0 ? -1e-6 : 1e-6;
    return power.asRate(time -> watts).map(integral -> new Candidate(integral, origin + " power"));
  }

  private Optional<Candidate> fromCurrent(String origin, Trace volts) {
    GaugeSeries current = series(origin, BatterySample::current);
    boolean micro =
        settings.currentUnit() == null
            ? current.typicalSize() >= LEAST_MICROAMPERES
            : settings.currentUnit() == Battery.CurrentUnit.MICROAMPERES;
    boolean negative =
        settings.dischargeSign() == null
            ? current.sum() < 0
            : settings.dischargeSign() == Battery.Sign.NEGATIVE;
    double amperes = (micro ? 1e-6 : 1e-3) * (negative ? -1 : 1);
    String note =
        "%s current in %s, %s on discharge"
            .formatted(origin, micro ? "uA" : "mA", negative ? "negative" : "positive");
    return current
        .asRate(time -> amperes * volts.at(time))
        .map(integral -> new Candidate(integral, note));
  }

  private Optional<Candidate> fromEnergy(String origin) {
    return series(origin, BatterySample::microwattHours)
        .asCounter(time -> 3.6e-3)
        .map(integral -> new Candidate(integral, origin + " energy counter"));
  }

  private Optional<Candidate> fromCharge(String origin, Trace volts) {
    GaugeSeries charge =
        new GaugeSeries(
            readings(origin, BatterySample::charge).stream().filter(r -> r.value() > 0).toList(),
            seconds);
    boolean micro = charge.typicalSize() >= LEAST_MICROAMPERE_HOURS;
    String note = origin + " charge counter in " + (micro ? "uAh" : "mAh");
    return charge
        .asCounter(time -> (micro ? 3.6e-3 : 3.6) * volts.at(time))
        .map(integral -> new Candidate(integral, note));
  }

  private GaugeSeries series(String origin, Function<BatterySample, @Nullable Number> field) {
    return new GaugeSeries(readings(origin, field), seconds);
  }

  private List<GaugeSeries.Reading> readings(
      String origin, Function<BatterySample, @Nullable Number> field) {
    List<GaugeSeries.Reading> readings = new ArrayList<>();
    for (BatterySample sample : samples) {
      Number value = field.apply(sample);
      if (value != null && sample.origin().equals(origin)) {
        readings.add(new GaugeSeries.Reading(sample.micros() / 1e6, value.doubleValue()));
      }
    }
    return readings;
  }
}
