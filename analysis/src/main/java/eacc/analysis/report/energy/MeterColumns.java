package eacc.analysis.report.energy;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which columns of a meter's lines hold the time and the power, and in what units. */
final class MeterColumns {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,20}\\.?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");
  private static final Pattern UNIT =
      Pattern.compile(
          "(|m|milli|u|micro|n|nano|k|kilo)(s|secs?|seconds?|w|watts?|v|volts?|a|amps?|amperes?)");
  private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^)\\]]*)[)\\]]");

  private enum Quantity {
    TIME("s", "t|time|timestamp|elapsed"),
    POWER("w", "power"),
    VOLTAGE("v", "voltage"),
    CURRENT("a", "current");

    private final String symbol;
    private final String names;

    Quantity(String symbol, String names) {
      this.symbol = symbol;
      this.names = names;
    }
  }

  private record Column(Quantity quantity, int index, double scale) {}

  /** The time is NaN where the meter prints none. */
  record Reading(double seconds, double watts) {}

  private final Map<Quantity, Column> columns = new EnumMap<>(Quantity.class);
  private final String separator;
  private final int count;
  private final @Nullable Double statedVolts;
  private @Nullable String problem;

  private MeterColumns(String separator, int count, @Nullable Double statedVolts) {
    this.separator = separator;
    this.count = count;
    this.statedVolts = statedVolts;
  }

  /** The columns of a meter without a header, if this line is a reading. */
  static Optional<MeterColumns> ofReading(String line) {
    String separator = separator(line);
    List<String> cells = cells(line, separator);
    // An empty last column may be the power, which would leave the time to pass for it.
    if (line.endsWith(separator)
        || cells.size() > 3
        || cells.stream().anyMatch(cell -> Double.isNaN(number(cell)))) {
      return Optional.empty();
    }
    List<Quantity> order =
        switch (cells.size()) {
          case 1 -> List.of(Quantity.POWER);
          case 2 -> List.of(Quantity.TIME, Quantity.POWER);
          default -> List.of(Quantity.TIME, Quantity.VOLTAGE, Quantity.CURRENT);
        };
    MeterColumns found = new MeterColumns(separator, cells.size(), null);
    order.forEach(q -> found.columns.put(q, new Column(q, order.indexOf(q), 1)));
    return Optional.of(found);
  }

  /** The columns that this line names, if it is a header. */
  static Optional<MeterColumns> ofHeader(String line, @Nullable Double statedVolts) {
    String separator = separator(line);
    List<String> cells = cells(line, separator);
    // A sentence or a reading with its unit, such as "A0: 3.3 V", names no columns.
    if (line.contains(": ") || cells.stream().anyMatch(cell -> cell.matches("[-+.\\d].*"))) {
      return Optional.empty();
    }
    MeterColumns found = new MeterColumns(separator, cells.size(), statedVolts);
    List<Quantity> repeated = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      Column column = column(cells.get(i), i);
      if (column != null && found.columns.putIfAbsent(column.quantity, column) != null) {
        repeated.add(column.quantity);
      }
    }
    if (found.columns.isEmpty() && cells.size() == 1 && !BRACKETS.matcher(line).find()) {
      return Optional.empty();
    }
    List<Quantity> needed =
        found.has(Quantity.POWER)
            ? List.of(Quantity.POWER)
            : List.of(Quantity.VOLTAGE, Quantity.CURRENT);
    if (needed.stream().anyMatch(repeated::contains)) {
      found.problem = "names several channels: print one device's only";
    } else if (!found.has(Quantity.POWER)
        && !(found.has(Quantity.CURRENT) && (found.has(Quantity.VOLTAGE) || statedVolts != null))) {
      found.problem = "names neither a power, nor a voltage and a current";
    }
    return Optional.of(found);
  }

  /** Why no power follows from these columns; null if it does. */
  @Nullable String problem() {
    return problem;
  }

  Optional<Reading> read(String line) {
    List<String> cells = cells(line, separator);
    if (cells.size() != count || groupsThousands(cells)) {
      return Optional.empty();
    }
    double volts =
        statedVolts == null || has(Quantity.VOLTAGE) ? value(cells, Quantity.VOLTAGE) : statedVolts;
    double watts =
        has(Quantity.POWER) ? value(cells, Quantity.POWER) : volts * value(cells, Quantity.CURRENT);
    return Double.isFinite(watts)
        ? Optional.of(new Reading(value(cells, Quantity.TIME), watts))
        : Optional.empty();
  }

  /** Beside a decimal comma, as in {@code 0,05;1.925}, a point may separate thousands. */
  private boolean groupsThousands(List<String> cells) {
    List<String> used = columns.values().stream().map(column -> cells.get(column.index)).toList();
    return used.stream().anyMatch(cell -> cell.contains(","))
        && used.stream().anyMatch(cell -> cell.contains("."));
  }

  private boolean has(Quantity quantity) {
    return columns.containsKey(quantity);
  }

  private double value(List<String> cells, Quantity quantity) {
    Column column = columns.get(quantity);
    return column == null ? Double.NaN : number(cells.get(column.index)) * column.scale;
  }

  /** Reads names such as {@code power}, {@code current_mA}, {@code Main(mW)} and {@code V DC}. */
  private static @Nullable Column column(String cell, int index) {
    if (cell.matches(".*M[WAV].*") && !cell.equals(cell.toUpperCase(Locale.ROOT))) {
      return null;
    }
    String name = cell.toLowerCase(Locale.ROOT).replace('\u00b5', 'u').replace('\u03bc', 'u');
    Matcher brackets = BRACKETS.matcher(name);
    boolean bracketed = brackets.find();
    String[] words =
        (bracketed ? brackets.group(1) : name).replaceAll(" dc$", "").strip().split("[ _/-]+", -1);
    String last = words[words.length - 1];
    Matcher unit = UNIT.matcher(last);
    for (Quantity quantity : Quantity.values()) {
      if (unit.matches() && unit.group(2).startsWith(quantity.symbol)) {
        return new Column(quantity, index, scale(unit.group(1)));
      } else if (!bracketed && last.matches(quantity.names)) {
        return new Column(quantity, index, 1);
      }
    }
    return null;
  }

  private static double scale(String prefix) {
    return switch (prefix) {
      case "m", "milli" -> 1e-3;
      case "u", "micro" -> 1e-6;
      case "n", "nano" -> 1e-9;
      case "k", "kilo" -> 1e3;
      default -> 1;
    };
  }

  private static String separator(String line) {
    return line.contains(";") ? ";" : line.contains("\t") ? "\t" : ",";
  }

  private static List<String> cells(String line, String separator) {
    List<String> cells = new ArrayList<>();
    for (String cell : line.split(separator, -1)) {
      cells.add(cell.replace('"', ' ').strip());
    }
    while (cells.size() > 1 && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** A comma that is left in a cell is a decimal one. */
  private static double number(String cell) {
    String plain = cell.replace(',', '.');
    return NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
  }
}
