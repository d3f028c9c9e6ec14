package eacc.analysis.results.facts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** The facts of one condition's trials, and where they differ from those of other conditions. */
public final class FactTally {
  /** A radio picks another modulation about every 3 dB. */
  private static final double SIGNAL_STEP_DB = 6;

  private static final double SPEED_RATIO = 1.5;
  private static final int MOST_NAMED = 3;

  /** One line of a table, such as {@code r1, screen, off}. */
  public record Row(String device, String fact, String values) {}

  private record Subject(String device, String key) {
    boolean is(Fact fact) {
      return key.equals(fact.key());
    }

    boolean numeric() {
      return is(Fact.SIGNAL_DBM) || is(Fact.LINK_SPEED_MBPS) || key.startsWith(LabRates.PREFIX);
    }
  }

  private final Map<Subject, Set<String>> words = new LinkedHashMap<>();
  private final Map<Subject, DoubleSummaryStatistics> numbers = new LinkedHashMap<>();

  /** Adds what one trial recorded of one device. */
  public void add(String device, Map<String, String> facts) {
    facts.forEach(
        (key, values) -> {
          Subject subject = new Subject(device, key);
          for (String value : values.split(Fact.THEN, -1)) {
            if (!subject.numeric()) {
              words.computeIfAbsent(subject, s -> new LinkedHashSet<>()).add(comparable(value));
            } else if (value.matches("-?\\d{1,6}(\\.\\d+)?")) {
              numbers
                  .computeIfAbsent(subject, s -> new DoubleSummaryStatistics())
                  .accept(Double.parseDouble(value));
            }
          }
        });
  }

  /** Of a fact that is a number; empty if no trial recorded it. */
  OptionalDouble mean(String device, String key) {
    DoubleSummaryStatistics seen = numbers.get(new Subject(device, key));
    return seen == null ? OptionalDouble.empty() : OptionalDouble.of(seen.getAverage());
  }

  /** Empty for simulated devices, and for virtual ones outside the lab. */
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    words.forEach((s, seen) -> rows.add(row(s, String.join(", ", seen))));
    numbers.forEach((s, seen) -> rows.add(row(s, range(seen))));
    rows.sort(Comparator.comparing(Row::device));
    return rows;
  }

  /**
   * Returns a sentence for each fact that was not the same in all trials, and for each device whose
   * runner was interpreted.
   *
   * @param compared each tally under the name that the reader knows it by
   */
  public static List<String> warnings(Map<String, FactTally> compared) {
    Map<Subject, Map<String, List<String>>> places = new LinkedHashMap<>();
    Map<Subject, Map<String, Double>> means = new LinkedHashMap<>();
    compared.forEach(
        (name, tally) -> {
          tally.words.forEach(
              (subject, seen) -> {
                Map<String, List<String>> byValue =
                    places.computeIfAbsent(subject, s -> new LinkedHashMap<>());
                seen.forEach(v -> byValue.computeIfAbsent(v, k -> new ArrayList<>()).add(name));
              });
          tally.numbers.forEach(
              (subject, seen) ->
                  means
                      .computeIfAbsent(subject, s -> new LinkedHashMap<>())
                      .put(name, seen.getAverage()));
        });
    List<String> warnings = new ArrayList<>();
    places.forEach(
        (subject, byValue) -> {
          if (byValue.size() > 1) {
            warnings.add(
                differs(
                    subject,
                    byValue.entrySet().stream()
                        .map(e -> e.getKey() + " in " + some(e.getValue()))
                        .collect(Collectors.joining("; "))));
          } else if (subject.is(Fact.RUNNER) && byValue.containsKey("interpreted")) {
            warnings.add(
                "The runner on "
                    + subject.device
                    + " was interpreted, so it processed much more slowly than an app would.");
          }
        });
    means.forEach(
        (subject, byName) -> {
          var low = byName.entrySet().stream().min(Map.Entry.comparingByValue()).orElseThrow();
          var high = byName.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow();
          if (subject.is(Fact.SIGNAL_DBM)
              ? high.getValue() - low.getValue() > SIGNAL_STEP_DB
              : high.getValue() > SPEED_RATIO * low.getValue()) {
            warnings.add(differs(subject, mean(low) + "; " + mean(high)));
          }
        });
    return warnings;
  }

  /** Each new group's interface has a higher number than the last, and is the same radio. */
  private static String comparable(String value) {
    return value.replaceFirst("^(p2p-(?:.+-)?)\\d+$", "$1N");
  }

  private static Row row(Subject subject, String values) {
    return new Row(subject.device, Fact.words(subject.key), values);
  }

  private static String range(DoubleSummaryStatistics seen) {
    String least = number(seen.getMin());
    String most = number(seen.getMax());
    return least.equals(most) ? least : least + " to " + most;
  }

  /** Whole, but for small rates. */
  private static String number(double value) {
    return value > 0 && value < 10
        ? BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : Long.toString(Math.round(value));
  }

  private static String mean(Map.Entry<String, Double> named) {
    return number(named.getValue()) + " in " + named.getKey();
  }

  private static String some(List<String> names) {
    return names.size() <= MOST_NAMED
        ? String.join(" and ", names)
        : names.get(0) + " and " + (names.size() - 1) + " others";
  }

  private static String differs(Subject subject, String how) {
    return "On %s, \"%s\" was not the same in all trials: %s. That may explain a difference."
        .formatted(subject.device, Fact.words(subject.key), how);
  }
}
