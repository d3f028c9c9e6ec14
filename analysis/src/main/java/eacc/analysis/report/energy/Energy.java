package eacc.analysis.report.energy;

import eacc.analysis.model.Battery;
import eacc.analysis.report.statistics.Trace;
import eacc.analysis.results.facts.Fact;
import eacc.runner.log.LogEntry;
import eacc.runner.log.LogEntry.BatterySample;
import eacc.runner.log.LogEntry.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one device drew in one trial.
 *
 * @param joules a running total; empty if the basis is invalid
 * @param note how a measured figure was obtained, or why there is none
 */
public record Energy(Basis basis, Trace joules, String note) {
  /** Where a figure comes from. */
  public enum Basis {
    MODELLED,
    MEASURED,
    INVALID,
    /** By an instrument outside the device. */
    METERED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Works out a device's energy over a trial of so many seconds, from its meter if it has one.
   *
   * @param facts what the trial's record says of the device
   */
  public static Energy of(
      Battery settings, Iterable<LogEntry> log, Map<String, String> facts, double seconds) {
    List<BatterySample> samples = new ArrayList<>();
    Trace metered = Trace.total();
    Work work = null;
    for (LogEntry entry : log) {
      if (entry instanceof BatterySample sample) {
        samples.add(sample);
      } else if (entry instanceof LogEntry.MeterSample sample) {
        metered.accumulate(sample.micros() / 1e6, sample.joules());
      } else if (entry instanceof LogEntry.MeterFault fault) {
        return invalid(fault.text());
      } else if (entry instanceof Work total) {
        work = total;
      }
    }
    if (metered.end() > 0) {
      return new Energy(Basis.METERED, metered, "its meter");
    }
    Energy energy = of(samples, work, settings, seconds);
    if (energy.basis == Basis.MEASURED && needsStatedVoltage(settings, samples, facts)) {
      return invalid(
          "phones of this make may have two cells in series and report the voltage of one: state"
              + " the battery's voltage under \"gauge\"");
    }
    return energy;
  }

  /**
   * Works out a device's energy from its battery, over a trial of so many seconds.
   *
   * @param work null if the device left no totals
   */
  static Energy of(
      List<BatterySample> samples, @Nullable Work work, Battery settings, double seconds) {
    Double modelled = work == null ? null : work.modelledJoules();
    if (work != null && modelled != null) {
      return modelled(samples, modelled, work.micros() / 1e6);
    }
    if (samples.isEmpty()) {
      return invalid("no battery readings");
    }
    if (work == null) {
      return invalid("the device's log was cut short");
    }
    return new GaugeReadings(samples, settings, seconds).energy();
  }

  /** Whether these readings may give the voltage of one cell out of two. Internal to eacc. */
  public static boolean needsStatedVoltage(
      Battery settings, List<BatterySample> samples, Map<String, String> facts) {
    return settings.volts() == null
        && facts.containsKey(Fact.CELLS.key())
        && GaugeReadings.showOneCell(samples);
  }

  static Energy invalid(String why) {
    return new Energy(Basis.INVALID, new Trace(), why);
  }

  /** In joules; NaN if the basis is invalid. */
  public double total() {
    return joules.last();
  }

  /** The model's own total is exact; its samples say only how that was spread over time. */
  private static Energy modelled(List<BatterySample> samples, double total, double seconds) {
    Trace shape = Trace.total();
    for (BatterySample sample : samples) {
      Long current = sample.current();
      double time = sample.micros() / 1e6;
      if (current != null && time > shape.end()) {
        shape.accumulate(time, Math.abs((double) current) * (time - shape.end()));
      }
    }
    if (shape.last() == 0) {
      shape = Trace.total();
      shape.accumulate(seconds, 1);
    } else if (seconds > shape.end()) {
      shape.accumulate(seconds, shape.slope(0, shape.end()) * (seconds - shape.end()));
    }
    double scale = total / shape.last();
    return new Energy(Basis.MODELLED, shape.map(value -> value * scale), "");
  }
}
