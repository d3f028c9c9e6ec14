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
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Finds the time and the power in a meter's rows. Fails with {@link IllegalArgumentException}. */
public final class MeterColumns {
  /** What a meter's {@code columns} can name. */
  public static final List<Dimension> QUANTITIES = List.of(TIME, POWER, VOLTAGE, CURRENT);

  /** The remedy for lines that no key can make readable. */
  static final String LAYOUT =
      "make it print a header such as \"power_W\" or \"voltage_V,current_mA\" once, and then each reading as one line of plain numbers, such as \"2.05\" or \"4.1,500\"";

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
    time = columns.has(TIME) ? new Column(columns.indices(TIME).get(0), TIME, 1) : null;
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
          "no header names a power or a current; "
              + likelyColumns(columns.width())
                  .map("name the columns and their units, as in \"columns: {%s}\""::formatted)
                  .orElse(LAYOUT));
    }
  }

  /** Entries for {@code columns} that can read the latest row, if there are any. */
  private Optional<String> likelyColumns(int width) {
    if (width == 1 && table.isPlainNumber(0)) {
      return Optional.of("power-W: 1");
    } else if (width == 2 && table.isPlainNumber(1)) {
      return Optional.of("time: 1, power-W: 2");
    } else if (table.isPlainNumber(1) && table.isPlainNumber(2)) {
      return Optional.of("time: 1, voltage-V: 2, current-A: 3");
    }
    Optional<String> current = table.entryFor(CURRENT);
    return table
        .entryFor(POWER)
        .or(() -> table.entryFor(VOLTAGE).flatMap(volts -> current.map(c -> volts + ", " + c)))
        .or(() -> current);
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
