package eacc.analysis.model;

import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.PowerModel;
import org.jspecify.annotations.Nullable;

/**
 * A device's energy settings.
 *
 * @param percent a virtual device's charge at the start (100 if null); on a real device, what the
 *     energy rule sees in place of the true level
 * @param currentUnit the unit of a real gauge's current; null to decide from the trace
 * @param dischargeSign the sign of a real gauge's current on battery; null to decide likewise
 * @param volts the whole battery's nominal voltage, for a gauge that gives one cell's or none
 */
public record Battery(
    @Nullable Double percent,
    EnergyRule rule,
    PowerModel power,
    @Nullable CurrentUnit currentUnit,
    @Nullable Sign dischargeSign,
    @Nullable Double volts) {

  public static final Battery DEFAULT =
      new Battery(null, EnergyRule.DEFAULT, PowerModel.DEFAULT, null, null, null);

  /** The units in which vendors report current. */
  public enum CurrentUnit {
    MICROAMPERES,
    MILLIAMPERES
  }

  /** The signs with which vendors report a discharge. */
  public enum Sign {
    NEGATIVE,
    POSITIVE
  }

  public static Battery at(double percent) {
    return new Battery(percent, EnergyRule.DEFAULT, PowerModel.DEFAULT, null, null, null);
  }
}
