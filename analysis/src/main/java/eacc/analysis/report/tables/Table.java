package eacc.analysis.report.tables;

import eacc.analysis.model.Condition;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows under named columns. A cell's text is made when it is asked for. */
public final class Table<R> {
  private record Column<R>(String name, boolean numeric, Function<R, String> cell) {}

  private static final String MODEL = "channel_model";

  private final List<R> rows;
  private final List<Column<R>> columns = new ArrayList<>();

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

  /** Adds two columns for a person: a mean, and its interval. */
  public Table<R> spanned(String name, Function<R, Estimate> value) {
    return figure(name, row -> Wording.brief(value.apply(row).mean()))
        .figure("95% interval", row -> Wording.span(value.apply(row)));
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

  /**
   * Adds a measure's columns for a program. A lower bound is marked in a column of its own, or else
   * left empty.
   */
  Table<R> measure(Measure measure, Function<R, Measure.Mean> mean, boolean withInterval) {
    Function<R, Estimate> shown = mean.andThen(Measure.Mean::exact);
    if (measure.isIn(Measure.Shown.CUT_OFF)) {
      shown = mean.andThen(Measure.Mean::estimate);
    }
    figure(measure.column(), shown.andThen(estimate -> Wording.exact(estimate.mean())));
    if (withInterval && measure.isIn(Measure.Shown.INTERVAL)) {
      interval(measure.name, measure.unit.suffix, shown);
    }
    if (measure.isIn(Measure.Shown.CUT_OFF)) {
      number(measure.name + "_cut_off", row -> flag(mean.apply(row)));
    }
    return this;
  }

  private static double flag(Measure.Mean mean) {
    if (!mean.estimate().known()) {
      return Double.NaN;
    }
    return mean.cutOff() ? 1 : 0;
  }

  /**
   * Puts the columns as a CSV file of conditions has them: the factors, those in {@code order}, and
   * all others. In that list, {@code ...} stands for all others, and {@code |} for the {@link
   * #closingKeys} and the model of the channel.
   */
  Table<R> arranged(Study study, Function<R, Outcome> outcome, String order) {
    Map<String, Column<R>> left = new LinkedHashMap<>();
    for (Column<R> column : text("kind", row -> study.kind()).columns) {
      if (left.put(column.name(), column) != null) {
        throw new IllegalStateException("two columns are named " + column.name());
      }
    }
    Column<R> model =
        Objects.requireNonNullElse(
            left.remove(MODEL),
            new Column<>(MODEL, false, row -> outcome.apply(row).origin().channelModel()));
    Function<R, Condition> condition = outcome.andThen(Outcome::condition);
    Table<R> table = new Table<>(rows).keys(study.design().factors(), condition);
    for (String name : (order + " ...").split("\\s+", -1)) {
      switch (name) {
        case "|" -> table.closingKeys(study.design().factors(), condition).columns.add(model);
        case "..." -> {
          table.columns.addAll(left.values());
          left.clear();
        }
        default -> table.columns.add(Objects.requireNonNull(left.remove(name), name));
      }
    }
    return table;
  }

  /** Adds a column for each factor. */
  public Table<R> keys(List<Factor> factors, Function<R, Condition> condition) {
    factors.forEach(factor -> text(factor.name(), row -> factor.valueOf(condition.apply(row))));
    return this;
  }

  /** Adds the columns that end a CSV table: the policy's revision, and swept values as numbers. */
  public Table<R> closingKeys(List<Factor> factors, Function<R, Condition> condition) {
    number("revision", row -> condition.apply(row).revision());
    for (Factor factor : factors) {
      Map<String, String> cells = new HashMap<>();
      factor.values().forEach(value -> cells.put(value, Wording.exact(factor.number(value))));
      Function<R, String> cell =
          row -> cells.getOrDefault(factor.valueOf(condition.apply(row)), "");
      factor.numberColumn().ifPresent(name -> figure(name, cell));
    }
    return this;
  }

  /** Like {@link #keys}, for a person: with the user's labels. */
  public Table<R> labelledKeys(List<Factor> factors, Function<R, Outcome> outcome) {
    return shownKeys(
        factors, factor -> factor.labels().getOrDefault(factor.name(), factor.name()), outcome);
  }

  /** The same, with headings for a reader who does not know the settings' paths. */
  public Table<R> keysInWords(List<Factor> factors, Function<R, Outcome> outcome) {
    return shownKeys(factors, Factor::words, outcome);
  }

  private Table<R> shownKeys(
      List<Factor> factors, Function<Factor, String> heading, Function<R, Outcome> outcome) {
    for (Factor factor : factors) {
      text(
          heading.apply(factor),
          row -> factor.shown(factor.valueOf(outcome.apply(row).condition())));
    }
    return this;
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  public boolean numeric(int column) {
    return columns.get(column).numeric();
  }

  public int size() {
    return rows.size();
  }

  public List<String> row(int index) {
    return columns.stream().map(column -> column.cell().apply(rows.get(index))).toList();
  }

  public Stream<List<String>> rows() {
    return IntStream.range(0, size()).mapToObj(this::row);
  }

  /** The table in aligned columns, for a terminal. */
  public String plain() {
    List<List<String>> lines = Stream.concat(Stream.of(names()), rows()).toList();
    int[] widths =
        IntStream.range(0, columns.size())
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
    columns.add(new Column<>(name, isNumeric, cell));
    return this;
  }
}
