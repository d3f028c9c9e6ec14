package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.PowerModel;
import eacc.runner.trial.TrialSpec;
import org.jspecify.annotations.Nullable;

/** The level that a device's energy rule sees: modelled, overridden or real. */
final class BatteryLevel {
  private static final double JOULES_PER_MICROAMPERE_HOUR = 3600e-6 * PowerModel.VOLTS;

  /** A real device that still runs is not off, though a worn battery on mains can read 0. */
  private static final double LEAST_REAL_PERCENT = 0.1;

  private final boolean modelled;
  private final double capacityJoules;
  private boolean overridden;
  private boolean observed;
  private boolean onMains;
  private boolean jumped = true;
  private double percent;
  private double wantedJoules;
  private double joules;
  private double sampledJoules;
  private long sampledAt = -1;

  BatteryLevel(TrialSpec spec, int self) {
    TrialSpec.Member member = spec.nodes().get(self);
    modelled = member.modelledBattery();
    capacityJoules = member.power().capacityJoules();
    onMains = spec.onMains(self);
    Double given = member.percent();
    overridden = given != null;
    percent = given == null ? 100 : given;
  }

  double percent() {
    return percent;
  }

  boolean empty() {
    return percent <= 0;
  }

  /** Takes a scripted level. */
  void set(double level) {
    percent = level;
    overridden = true;
    onMains = false;
    jumped = true;
  }

  /** Takes a real gauge's level, unless something else decides. */
  void observe(double level) {
    if (!modelled && !overridden) {
      percent = Math.max(level, LEAST_REAL_PERCENT);
      jumped |= !observed;
      observed = true;
    }
  }

  /** Whether the level has only drained since the last call: no script or first reading set it. */
  boolean onlyDrained() {
    boolean drained = !jumped;
    jumped = false;
    return drained;
  }

  /** Drains a modelled battery, given all that was asked of it. It gives no more than it holds. */
  void drain(double totalJoules) {
    double wanted = totalJoules - wantedJoules;
    wantedJoules = totalJoules;
    double held = capacityJoules * percent / 100;
    if (!modelled || onMains) {
      joules += wanted;
    } else if (wanted < held) {
      joules += wanted;
      percent -= 100 * wanted / capacityJoules;
    } else {
      joules += held;
      percent = 0;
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
    double millivolts = 1000 * PowerModel.VOLTS;
    if (onMains) {
      log.add(
          new LogEntry.BatterySample(now, "model", null, millivolts, current, null, null, "ac"));
    } else {
      long charge = Math.round(capacityJoules * percent / 100 / JOULES_PER_MICROAMPERE_HOUR);
      log.add(
          new LogEntry.BatterySample(
              now, "model", percent, millivolts, current, charge, null, "battery"));
    }
    sampledJoules = joules;
    sampledAt = now;
  }
}
