package eacc.analysis.report.tables;

import eacc.analysis.model.Condition;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Rows under named columns. A cell's text is made when it is asked for. */
public final class Table<R> {
  private final List<R> rows;
  private final List<String> names = new ArrayList<>();
  private final List<Boolean> numeric = new ArrayList<>();
  private final List<Function<R, String>> cells = new ArrayList<>();

  public Table(List<R> rows) {
    this.rows = rows;
  }

  /** Adds a column of words. */
  public Table<R> text(String name, Function<R, String> cell) {
    return add(name, false, cell);
  }

  /** Adds a column of numbers that are worded for a person, and line up on the right. */
  public Table<R> figure(String name, Function<R, String> cell) {
    return add(name, true, cell);
  }

  /** Adds a column of numbers for a program. */
  public Table<R> number(String name, ToDoubleFunction<R> value) {
    return add(name, true, row -> Wording.exact(value.applyAsDouble(row)));
  }

  /** Adds three columns for a program: a mean, and the ends of its interval. */
  public Table<R> estimate(String name, String unit, Function<R, Estimate> value) {
    return number(name + unit, row -> value.apply(row).mean()).interval(name, unit, value);
  }

  /** Adds the last two of {@link #estimate}'s columns. */
  public Table<R> interval(String name, String unit, Function<R, Estimate> value) {
    return number(name + "_ci_low" + unit, row -> value.apply(row).low())
        .number(name + "_ci_high" + unit, row -> value.apply(row).high());
  }

  /** Adds a column that is 1 where a figure is only a lower bound, and 0 where it is exact. */
  Table<R> cutOff(String name, Function<R, Censored> figure) {
    return figure(
        name + "_cut_off",
        figure.andThen(each -> Double.isNaN(each.value()) ? "" : each.cutOff() ? "1" : "0"));
  }

  /** Adds a column for each factor. */
  public Table<R> keys(List<Factor> factors, Function<R, Outcome> outcome) {
    return keysOf(factors, outcome.andThen(Outcome::condition));
  }

  /** Like {@link #keys}, with headings for a reader who does not know the settings' paths. */
  public Table<R> keysInWords(List<Factor> factors, Function<R, Outcome> outcome) {
    factors.forEach(
        factor -> text(factor.words(), row -> factor.valueOf(outcome.apply(row).condition())));
    return this;
  }

  Table<R> keysOf(List<Factor> factors, Function<R, Condition> condition) {
    factors.forEach(factor -> text(factor.name(), row -> factor.valueOf(condition.apply(row))));
    return this;
  }

  /** Adds the columns that end a CSV table: the policy's revision, and swept values as numbers. */
  public Table<R> numericKeys(List<Factor> factors, Function<R, Condition> condition) {
    number("revision", row -> condition.apply(row).revision());
    for (Factor factor : factors) {
      Map<String, String> cells = new HashMap<>();
      factor
          .numberColumn()
          .ifPresent(
              name ->
                  figure(
                      name,
                      row ->
                          cells.computeIfAbsent(
                              factor.valueOf(condition.apply(row)),
                              value -> Wording.exact(factor.number(value)))));
    }
    return this;
  }

  /** Adds {@link #numericKeys}, and the model of the channel. */
  public Table<R> closingKeys(List<Factor> factors, Function<R, Outcome> outcome) {
    return numericKeys(factors, outcome.andThen(Outcome::condition))
        .text("channel_model", row -> outcome.apply(row).origin().channelModel());
  }

  public List<String> names() {
    return names;
  }

  public boolean numeric(int column) {
    return numeric.get(column);
  }

  public int size() {
    return rows.size();
  }

  public List<String> row(int index) {
    return cells.stream().map(cell -> cell.apply(rows.get(index))).toList();
  }

  /** The table in aligned columns, for a terminal. */
  public String plain() {
    List<List<String>> lines = new ArrayList<>(List.of(names));
    IntStream.range(0, size()).mapToObj(this::row).forEach(lines::add);
    int[] widths =
        IntStream.range(0, names.size())
            .map(
                column ->
                    lines.stream().mapToInt(line -> line.get(column).length()).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      StringBuilder row = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = Wording.printable(line.get(column));
        String padding = " ".repeat(widths[column] - cell.length());
        row.append(numeric(column) ? padding + cell : cell + padding).append("  ");
      }
      text.append(row.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  private Table<R> add(String name, boolean isNumeric, Function<R, String> cell) {
    names.add(name);
    numeric.add(isNumeric);
    cells.add(cell);
    return this;
  }
}
