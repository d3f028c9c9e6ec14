package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A setting by which an experiment's conditions are told apart.
 *
 * @param name {@code policy}, {@code workload}, {@code helpers} or a varied or drawn path
 * @param values its labels, in the order written
 * @param labels the user's names for paths, policies and workloads
 */
public record Factor(String name, List<String> values, Map<String, String> labels) {
  static final String POLICY = "policy";
  static final String WORKLOAD = "workload";
  static final String HELPERS = "helpers";

  private static final String DRAWN = "drawn";

  private static final Pattern QUANTITY =
      Pattern.compile("(\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d{1,2})?) ?([a-zA-Z%/]*)");

  /** What each unit is worth in another, for sweeps that mix them. */
  private static final Map<String, Quantity> CONVERSIONS =
      Map.ofEntries(
          worth("bps", "1e-6", "Mbps"),
          worth("kbps", "1e-3", "Mbps"),
          worth("Gbps", "1e3", "Mbps"),
          worth("us", "1e-6", "s"),
          worth("ms", "1e-3", "s"),
          worth("min", "60", "s"),
          worth("h", "3600", "s"),
          worth("kB", "1e3", "B"),
          worth("MB", "1e6", "B"),
          worth("GB", "1e9", "B"),
          worth("KiB", "1024", "B"),
          worth("MiB", "1048576", "B"),
          worth("GiB", "1073741824", "B"));

  private record Quantity(BigDecimal amount, String unit) {
    Quantity converted() {
      Quantity worth = CONVERSIONS.get(unit);
      return worth == null ? this : new Quantity(amount.multiply(worth.amount()), worth.unit());
    }
  }

  private static Map.Entry<String, Quantity> worth(String unit, String amount, String other) {
    return Map.entry(unit, new Quantity(new BigDecimal(amount), other));
  }

  public static Factor of(String name, List<Condition> conditions, Map<String, String> labels) {
    List<String> values = conditions.stream().map(c -> valueOf(name, c)).distinct().toList();
    return new Factor(name, values, labels);
  }

  /** A setting that these trials have drawn. Read its values from {@link Condition#drawn}. */
  public static Factor drawn(String path, List<Condition> trials) {
    List<String> values =
        trials.stream().flatMap(c -> Stream.ofNullable(c.drawn().get(path))).distinct().toList();
    return new Factor(path, values, Map.of());
  }

  public String valueOf(Condition condition) {
    return valueOf(name, condition);
  }

  private static String valueOf(String name, Condition condition) {
    return switch (name) {
      case POLICY -> condition.name();
      case WORKLOAD -> condition.workload();
      case HELPERS ->
          condition.randomness() != null && condition.randomness().helpersDrawn()
              ? DRAWN
              : String.valueOf(condition.helpers());
      default -> condition.varied().getOrDefault(name, "");
    };
  }

  public boolean swept() {
    return values.size() > 1;
  }

  public boolean isPolicy() {
    return name.equals(POLICY);
  }

  public boolean numeric() {
    return quantities().isPresent();
  }

  /** The name in words, such as {@code r1 battery} for {@code devices.r1.battery}. */
  public String words() {
    return labels.getOrDefault(
        name,
        name.replace("devices.*.", "each device's ")
            .replaceFirst("^(devices|parameters|options)\\.", "")
            .replace("network.rate", "channel rate")
            .replace("network.", "")
            .replace('.', ' '));
  }

  /** A value as a person reads it: a policy, a workload or a command goes by its label. */
  public String shown(String value) {
    boolean named = isPolicy() || name.equals(WORKLOAD) || name.equals("options.command");
    return named ? labels.getOrDefault(value, value) : value;
  }

  /** One value in words, such as {@code 2 helpers}. */
  public String describe(String value) {
    return switch (name) {
      case POLICY, WORKLOAD -> shown(value);
      case HELPERS -> value + (value.equals("1") ? " helper" : " helpers");
      default -> words() + " " + shown(value);
    };
  }

  /** The name of a column that gives the values as numbers, if any of them has a unit. */
  public Optional<String> numberColumn() {
    return unit().map(unit -> column(name, unit));
  }

  /**
   * A value in the unit of {@link #numberColumn()}; NaN for one such as {@code none}, or in another
   * unit.
   */
  public double number(String value) {
    return parse(value)
        .map(Quantity::converted)
        .filter(q -> unit().equals(Optional.of(q.unit())))
        .map(q -> q.amount().doubleValue())
        .orElse(Double.NaN);
  }

  /** Whether two labels mean the same, as 1000 ms and 1 s do. */
  public boolean same(String one, String other) {
    return one.equals(other) || number(one) == number(other);
  }

  private Optional<String> unit() {
    return isPolicy() || name.startsWith("files.")
        ? Optional.empty()
        : values.stream()
            .flatMap(value -> parse(value).stream())
            .map(q -> q.converted().unit())
            .filter(unit -> !unit.isEmpty())
            .findFirst();
  }

  private static String column(String name, String unit) {
    return name + "_" + unit.replace("%", "percent").replace("/", "_per_").toLowerCase(Locale.ROOT);
  }

  private static Optional<Quantity> parse(String value) {
    Matcher parts = QUANTITY.matcher(value);
    return parts.matches()
        ? Optional.of(new Quantity(new BigDecimal(parts.group(1)), parts.group(2)))
        : Optional.empty();
  }

  /** The values as numbers in {@link #axisUnit()}, if they make a line. */
  public Optional<List<BigDecimal>> amounts() {
    return quantities().map(all -> all.stream().map(Quantity::amount).toList());
  }

  /** Empty if the values have no unit, or make no line. */
  public String axisUnit() {
    return quantities().map(all -> all.get(0).unit()).orElse("");
  }

  public String axisColumn() {
    return axisUnit().isEmpty() ? name : column(name, axisUnit());
  }

  /** The words as an axis's label. A device's name and the user's label keep their case. */
  public String heading() {
    boolean ofDevice = name.startsWith("devices.") && !name.startsWith("devices.*.");
    return ofDevice || labels.containsKey(name) ? words() : Wording.capitalised(words());
  }

  /** The values as distinct numbers in one unit, if they are that and enough to make a line. */
  private Optional<List<Quantity>> quantities() {
    List<Quantity> parsed = values.stream().flatMap(value -> parse(value).stream()).toList();
    if (parsed.size() < values.size()) {
      return Optional.empty();
    }
    List<Quantity> all =
        oneUnit(parsed) ? parsed : parsed.stream().map(Quantity::converted).toList();
    boolean distinct =
        all.stream().map(q -> q.amount().doubleValue()).distinct().count() == all.size();
    return oneUnit(all) && distinct && all.size() > 2 ? Optional.of(all) : Optional.empty();
  }

  private static boolean oneUnit(List<Quantity> quantities) {
    return quantities.stream().map(Quantity::unit).distinct().count() == 1;
  }
}
