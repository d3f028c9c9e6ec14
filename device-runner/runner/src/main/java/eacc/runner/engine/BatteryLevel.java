package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.PowerModel;
import eacc.runner.trial.TrialSpec;
import org.jspecify.annotations.Nullable;

/** The level that a device's energy rule sees: modelled, overridden or real. */
final class BatteryLevel {
  private static final double JOULES_PER_MICROAMPERE_HOUR = 3600e-6 * PowerModel.VOLTS;

  private final boolean modelled;
  private final PowerModel power;
  private boolean overridden;
  private double percent;
  private double joules;
  private double sampledJoules;
  private long sampledAt = -1;

  BatteryLevel(TrialSpec.Member member) {
    modelled = member.modelledBattery();
    power = member.power();
    Double given = member.percent();
    overridden = given != null;
    percent = given == null ? 100 : given;
  }

  double percent() {
    return percent;
  }

  /** Takes a scripted level. */
  void set(double level) {
    percent = level;
    overridden = true;
  }

  /** Takes a real gauge's level, unless something else decides. */
  void observe(double level) {
    if (!modelled && !overridden) {
      percent = level;
    }
  }

  /** Drains a modelled battery, given the totals since the start. */
  void drain(long now, long busyMicros, long radioBytes) {
    if (modelled) {
      double total =
          (power.idleWatts() * now + power.processorWatts() * busyMicros) / 1e6
              + power.radioJoulesPerBit() * 8 * radioBytes;
      percent = Math.max(0, percent - 100 * (total - joules) / power.capacityJoules());
      joules = total;
    }
  }

  @Nullable Double modelledJoules() {
    return modelled ? Double.valueOf(joules) : null;
  }

  /** Logs a modelled battery, with the mean current since the previous sample. */
  void sample(long now, Log log) {
    if (!modelled || now == sampledAt) {
      return;
    }
    Long current = null;
    if (sampledAt >= 0) {
      double watts = (joules - sampledJoules) * 1e6 / (now - sampledAt);
      current = -Math.round(1e6 * watts / PowerModel.VOLTS);
    }
    long charge = Math.round(power.capacityJoules() * percent / 100 / JOULES_PER_MICROAMPERE_HOUR);
    log.add(
        new LogEntry.BatterySample(
            now, "model", percent, 1000 * PowerModel.VOLTS, current, charge, null, "battery"));
    sampledJoules = joules;
    sampledAt = now;
  }
}
