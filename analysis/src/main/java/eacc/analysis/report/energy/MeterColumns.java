package eacc.analysis.report.energy;

import static eacc.analysis.columns.Dimension.CURRENT;
import static eacc.analysis.columns.Dimension.POWER;
import static eacc.analysis.columns.Dimension.TIME;
import static eacc.analysis.columns.Dimension.VOLTAGE;

import eacc.analysis.columns.Columns;
import eacc.analysis.columns.Columns.Column;
import eacc.analysis.columns.Dimension;
import eacc.analysis.columns.NumberTable;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Finds the time and the power in a meter's rows. Fails with {@link IllegalArgumentException}. */
public final class MeterColumns {
  /** What a meter's {@code columns} can name. */
  public static final List<Dimension> QUANTITIES = List.of(TIME, POWER, VOLTAGE, CURRENT);

  /** No device runs on less, so it is the drop across a shunt. */
  private static final double LEAST_VOLTS = 1;

  private final NumberTable table;
  private final @Nullable Column time;
  private final DoubleSupplier watts;

  /** Takes a table that is at its first row. */
  MeterColumns(NumberTable table, @Nullable Double statedVolts) {
    this.table = table;
    Columns columns = table.columns();
    // The host's clock shows what unit the meter's has.
    time = columns.has(TIME) ? new Column(columns.indices(TIME).get(0), 1) : null;
    boolean product = columns.chosen(VOLTAGE) || columns.chosen(CURRENT);
    if (columns.chosen(POWER) || (columns.has(POWER) && !product)) {
      Column power = columns.of(POWER);
      watts = () -> table.value(power);
    } else if (columns.has(CURRENT) && columns.has(VOLTAGE)) {
      Column voltage = columns.of(VOLTAGE);
      Column current = columns.of(CURRENT);
      watts = () -> volts(voltage) * table.value(current);
    } else if (columns.has(CURRENT) && statedVolts != null) {
      Column current = columns.of(CURRENT);
      watts = () -> statedVolts * table.value(current);
    } else if (columns.has(CURRENT)) {
      throw new IllegalArgumentException(
          "it gives a current and no voltage; state one, as in \"gauge: {voltage: 3.85 V}\"");
    } else {
      throw new IllegalArgumentException(
          "no header names a power or a current; name the columns and their units, as in \"columns: "
              + switch (columns.width()) {
                case 1 -> "{power-W: 1}";
                case 2 -> "{time: 1, power-W: 2}";
                default -> "{time: 1, voltage-V: 2, current-A: 3}";
              }
              + "\"");
    }
  }

  /** The latest row's time, in the meter's own unit; NaN where it prints none as a number. */
  double time() {
    return time == null ? Double.NaN : table.valueOrNaN(time);
  }

  double watts() {
    return watts.getAsDouble();
  }

  private double volts(Column voltage) {
    double volts = table.value(voltage);
    if (volts < LEAST_VOLTS) {
      throw new IllegalArgumentException(
          "no device runs on under 1 V; check the wiring, or choose the supply's voltage under \"columns\"");
    }
    return volts;
  }
}
