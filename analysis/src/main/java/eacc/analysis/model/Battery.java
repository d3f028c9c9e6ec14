package eacc.analysis.model;

import static eacc.analysis.model.Trait.FIXED;
import static eacc.analysis.model.Trait.HARMLESS;
import static eacc.analysis.model.Trait.OR_NONE;
import static eacc.analysis.model.Trait.PROCESSING;
import static eacc.analysis.model.Trait.REAL_ONLY;

import eacc.analysis.model.Key.Form;
import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.PowerModel;
import org.jspecify.annotations.Nullable;

/** A device's energy settings. Where the gauge's are null, its readings decide. */
@Key(
    name = "gauge",
    doc = "How a real battery reports itself.",
    is = {FIXED, REAL_ONLY})
public record Battery(
    @Key(
            name = "battery",
            doc =
                "A virtual device's charge at the start; on a real one, what the energy rule sees.",
            form = Form.PERCENT,
            is = OR_NONE)
        @Nullable Double percent,
    @Key(
            name = "energy",
            doc = "How it earns credits; none for no limit.",
            is = {OR_NONE, PROCESSING})
        EnergyRule rule,
    @Key(doc = "What drains a modelled battery: a phone by name, or figures.", form = Form.PHONE)
        PowerModel power,
    @Key(name = "gauge.unit", doc = "Of its current.", is = HARMLESS)
        @Nullable CurrentUnit currentUnit,
    @Key(name = "gauge.discharge", doc = "The sign of its current on battery.", is = HARMLESS)
        @Nullable Sign dischargeSign,
    @Key(
            name = "gauge.voltage",
            doc = "The whole battery's nominal voltage.",
            form = Form.VOLTS,
            is = HARMLESS)
        @Nullable Double volts)
    implements Copyable<Battery> {

  public static final Battery DEFAULT =
      new Battery(null, EnergyRule.DEFAULT, PowerModel.NEXUS_5, null, null, null);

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
}
