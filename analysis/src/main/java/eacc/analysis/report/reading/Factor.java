package eacc.analysis.report.reading;

import eacc.analysis.model.Condition;
import eacc.analysis.report.chart.Axis;
import eacc.analysis.report.chart.Axis.Scale;
import eacc.analysis.report.chart.Axis.Tick;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A setting by which an experiment's conditions are told apart.
 *
 * @param name {@code policy}, {@code workload}, {@code helpers} or a varied path
 * @param values its labels, in the order written
 */
public record Factor(String name, List<String> values) {
  static final String POLICY = "policy";
  static final String WORKLOAD = "workload";
  static final String HELPERS = "helpers";

  private static final Pattern QUANTITY =
      Pattern.compile("(\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d{1,2})?) ?([a-zA-Z%/]*)");

  /** What each unit is worth in another, for sweeps that mix them. */
  private static final Map<String, Quantity> CONVERSIONS =
      Map.of(
          "bps", new Quantity(new BigDecimal("1e-6"), "Mbps"),
          "kbps", new Quantity(new BigDecimal("1e-3"), "Mbps"),
          "Gbps", new Quantity(new BigDecimal("1e3"), "Mbps"),
          "us", new Quantity(new BigDecimal("1e-6"), "s"),
          "ms", new Quantity(new BigDecimal("1e-3"), "s"),
          "min", new Quantity(new BigDecimal("60"), "s"),
          "h", new Quantity(new BigDecimal("3600"), "s"),
          "kB", new Quantity(new BigDecimal("1e3"), "B"),
          "KiB", new Quantity(new BigDecimal("1024"), "B"));

  private record Quantity(BigDecimal amount, String unit) {
    Quantity converted() {
      Quantity worth = CONVERSIONS.get(unit);
      return worth == null ? this : new Quantity(amount.multiply(worth.amount()), worth.unit());
    }
  }

  public static Factor of(String name, List<Condition> conditions) {
    return new Factor(name, conditions.stream().map(c -> valueOf(name, c)).distinct().toList());
  }

  public String valueOf(Condition condition) {
    return valueOf(name, condition);
  }

  private static String valueOf(String name, Condition condition) {
    return switch (name) {
      case POLICY -> condition.policy();
      case WORKLOAD -> condition.workload();
      case HELPERS -> String.valueOf(condition.helpers());
      default -> condition.varied().getOrDefault(name, "");
    };
  }

  public boolean swept() {
    return values.size() > 1;
  }

  boolean isPolicy() {
    return name.equals(POLICY);
  }

  public boolean numeric() {
    return quantities().isPresent();
  }

  /** The name in words, such as {@code r1 battery} for {@code devices.r1.battery}. */
  public String words() {
    return name.replaceFirst("^(devices|parameters)\\.", "")
        .replace("network.rate", "channel rate")
        .replace("network.", "")
        .replace('.', ' ');
  }

  /** One value in words, such as {@code 2 helpers}. */
  public String describe(String value) {
    return switch (name) {
      case POLICY, WORKLOAD -> value;
      case HELPERS -> Wording.count(Long.parseLong(value), "helper");
      default -> words() + " " + value;
    };
  }

  /** The name of a column that gives the values as numbers, if any of them has a unit. */
  public Optional<String> numberColumn() {
    return unit().map(unit -> column(name, unit));
  }

  /** A value in the unit of {@link #numberColumn()}; NaN for one such as {@code none}. */
  public double number(String value) {
    return parse(value)
        .map(Quantity::converted)
        .filter(q -> !q.unit().isEmpty())
        .map(q -> q.amount().doubleValue())
        .orElse(Double.NaN);
  }

  /** Whether two labels mean the same, as 1000 ms and 1 s do. */
  public boolean same(String one, String other) {
    return one.equals(other) || number(one) == number(other);
  }

  /** The values in rising order if they are numbers, and else as written. */
  public List<String> ordered() {
    return values.stream().anyMatch(value -> parse(value).isEmpty())
        ? values
        : values.stream()
            .sorted(Comparator.comparing(value -> parse(value).orElseThrow().converted().amount()))
            .toList();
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

  /** Where each of the values stands on {@link #axis()}. */
  public double[] positions() {
    double[] positions = new double[values.size()];
    Optional<List<Quantity>> quantities = quantities();
    for (int i = 0; i < positions.length; i++) {
      positions[i] = quantities.isPresent() ? quantities.get().get(i).amount().doubleValue() : i;
    }
    return positions;
  }

  /** The words as an axis's label. A device's name keeps its case. */
  public String heading() {
    return name.startsWith("devices.")
        ? words()
        : words().substring(0, 1).toUpperCase(Locale.ROOT) + words().substring(1);
  }

  public Axis axis() {
    String label = heading();
    List<Tick> ticks = new ArrayList<>();
    Optional<List<Quantity>> quantities = quantities();
    if (quantities.isEmpty()) {
      values.forEach(value -> ticks.add(new Tick(ticks.size(), value)));
      return new Axis(label, name, Scale.CATEGORIES, ticks);
    }
    for (Quantity quantity : quantities.get()) {
      ticks.add(
          new Tick(
              quantity.amount().doubleValue(),
              quantity.amount().stripTrailingZeros().toPlainString()));
    }
    ticks.sort(Comparator.comparingDouble(Tick::value));
    String unit = quantities.get().get(0).unit();
    return new Axis(
        unit.isEmpty() ? label : label + " (" + unit + ")",
        unit.isEmpty() ? name : column(name, unit),
        unit.equals("%") ? Scale.FITTED : Scale.WIDE,
        ticks);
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
