package eacc.analysis.columns;

import static eacc.analysis.keys.Words.quote;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which column of a table holds what: as the key {@code columns} says, or else the header. */
public final class Columns {
  /** Its numbers times the scale are in its quantity's own unit. */
  public record Column(int index, Dimension quantity, double scale) {}

  private record Choice(Label label, String column) {}

  private final Map<Dimension, Choice> chosen = new EnumMap<>(Dimension.class);
  private final Headings header;
  private final int width;

  Columns(Map<String, String> keys, Headings header, int width) {
    this.header = header;
    this.width = width;
    keys.forEach(
        (key, column) -> {
          Label label = Label.ofKey(key, List.of(Dimension.values()));
          chosen.put(label.quantity(), new Choice(label, column));
        });
  }

  public int width() {
    return width;
  }

  /** Whether {@code columns} names it. */
  public boolean chosen(Dimension quantity) {
    return chosen.containsKey(quantity);
  }

  public boolean has(Dimension quantity) {
    return !indices(quantity).isEmpty();
  }

  /** The columns that may hold it, counted from 0. */
  public List<Integer> indices(Dimension quantity) {
    Choice choice = chosen.get(quantity);
    if (choice != null) {
      return indices(choice.column);
    }
    return IntStream.range(0, width)
        .filter(index -> header.label(index).filter(l -> l.quantity() == quantity).isPresent())
        .filter(index -> chosen.values().stream().noneMatch(c -> indices(c.column).contains(index)))
        .boxed()
        .toList();
  }

  /** The one column of a quantity that the table {@link #has}. */
  public Column of(Dimension quantity) {
    return of(new Label(quantity, null), 0);
  }

  /**
   * The same, where another key may have stated the unit.
   *
   * @param usualIndex where it is if nothing names it
   */
  public Column of(Label stated, int usualIndex) {
    Dimension quantity = stated.quantity();
    List<Integer> indices = has(quantity) ? indices(quantity) : List.of(usualIndex);
    int index = indices.get(0);
    if (indices.size() > 1) {
      throw new IllegalArgumentException(
          "%s each hold a %s; choose one by its name or number, as in \"columns: {%s: %d}\""
              .formatted(
                  indices.stream()
                      .map(i -> quote(header.name(i)))
                      .collect(Collectors.joining(" and ")),
                  quantity.key(),
                  quantity.key(),
                  index + 1));
    }
    Choice choice = chosen.get(quantity);
    Double scale = choice == null ? null : choice.label.scale();
    if (choice != null && scale != null && !isNumber(choice.column)) {
      // Who names the column by its heading has seen that heading's unit, and overrules it.
      return new Column(index, quantity, scale);
    }
    return new Column(
        index, quantity, agreed(quantity, index, scale == null ? stated.scale() : scale));
  }

  private double agreed(Dimension quantity, int index, @Nullable Double stated) {
    Label heading = header.label(index).orElse(new Label(quantity, null));
    boolean times = quantity == Dimension.INTERVAL && heading.quantity() == Dimension.TIME;
    boolean fits = heading.quantity() == quantity || times;
    String key = quantity.key() + "-" + quantity.usualUnits.get(0);
    if (!fits || (stated != null && heading.scale() != null && !stated.equals(heading.scale()))) {
      throw new IllegalArgumentException(
          "column %d is headed %s, which is not the %s stated for it; mend \"columns\" or \"unit\", or overrule the header with \"columns: {%s: %s}\""
              .formatted(
                  index + 1,
                  quote(header.name(index)),
                  fits ? "unit" : quantity.key(),
                  key,
                  header.name(index)));
    }
    if (stated == null && heading.scale() == null) {
      throw new IllegalArgumentException(
          "the %s in column %d has no unit; name it, as in \"columns: {%s: %d}\" or \"columns: {%s-%s: %d}\""
              .formatted(
                  quantity.key(),
                  index + 1,
                  key,
                  index + 1,
                  quantity.key(),
                  quantity.usualUnits.get(1),
                  index + 1));
    }
    return stated == null ? Objects.requireNonNull(heading.scale()) : stated;
  }

  private List<Integer> indices(String column) {
    List<Integer> found =
        isNumber(column) ? List.of(Integer.parseInt(column) - 1) : header.find(column);
    if (found.isEmpty() || found.get(0) >= width) {
      throw new IllegalArgumentException(
          "none of its %d columns is %s; under \"columns\", write a name from its header, or a number from 1"
              .formatted(width, quote(column)));
    }
    return found;
  }

  private static boolean isNumber(String column) {
    return column.matches("[1-9]\\d{0,3}");
  }
}
