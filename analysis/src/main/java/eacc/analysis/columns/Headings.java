package eacc.analysis.columns;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The names above a table's columns.
 *
 * @param lines the cells of each, the lowest first: units may have a line of their own
 */
record Headings(List<List<String>> lines) {
  static final Headings NONE = new Headings(List.of());

  /** A remark such as "Range: 20 W", or a whole line of other columns, names no column. */
  private static final Pattern NO_NAME = Pattern.compile(".*(: |\\t|(^|\\s)[-+.]?\\d[\\d.]*\\s).*");

  /**
   * Finds the last lines that are as wide as a row and name one of its columns.
   *
   * @param wanted names that the user has chosen, whatever they say
   */
  static Headings among(
      List<String> texts, Separator separator, List<String> row, Collection<String> wanted) {
    List<List<String>> lines = new ArrayList<>();
    for (int i = texts.size() - 1; i >= 0 && lines.size() < 2; i--) {
      List<String> cells = separator.split(texts.get(i));
      boolean several = separator == Separator.NONE && texts.get(i).matches(".*[,;|].*");
      if (!several
          && Separator.sameWidth(cells, row)
          && !holdsReading(cells)
          && cells.stream().anyMatch(cell -> names(cell, wanted))) {
        lines.add(cells);
      } else if (!lines.isEmpty()) {
        break;
      }
    }
    return new Headings(lines);
  }

  boolean isEmpty() {
    return lines.isEmpty();
  }

  int width() {
    return lines.stream().mapToInt(Separator::filled).max().orElse(0);
  }

  /** The indices of the columns that have this name. */
  List<Integer> find(String name) {
    return IntStream.range(0, width())
        .filter(index -> names(index).stream().anyMatch(name::equalsIgnoreCase))
        .boxed()
        .toList();
  }

  /** What a column's names say; a unit says more than a word. */
  Optional<Label> label(int index) {
    List<Label> labels =
        names(index).stream().flatMap(name -> Label.ofHeading(name).stream()).toList();
    return labels.stream()
        .filter(label -> label.scale() != null)
        .findFirst()
        .or(() -> labels.stream().findFirst());
  }

  /** A column as a message calls it. */
  String name(int index) {
    return names(index).stream().findFirst().orElse(String.valueOf(index + 1));
  }

  private List<String> names(int index) {
    return lines.stream()
        .filter(cells -> index < cells.size() && !NO_NAME.matcher(cells.get(index)).matches())
        .map(cells -> cells.get(index))
        .toList();
  }

  /** As "Current: 500 mA" does, whose unit heads no column. */
  private static boolean holdsReading(List<String> cells) {
    return IntStream.range(1, cells.size())
        .anyMatch(i -> Numbers.isNumber(cells.get(i - 1)) && Label.isUnit(cells.get(i)));
  }

  private static boolean names(String cell, Collection<String> wanted) {
    return !NO_NAME.matcher(cell).matches()
        && (Label.ofHeading(cell).isPresent() || wanted.stream().anyMatch(cell::equalsIgnoreCase));
  }
}
