package eacc.analysis.columns;

import static eacc.analysis.keys.Words.quote;

import eacc.analysis.columns.Columns.Column;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table line by line. Its first row settles what separates the cells, and which of the
 * lines above is the header. From then on, a line is a row of that width, a comment, blank, or the
 * header again.
 */
public final class NumberTable {
  private static final int MOST_LINES_ABOVE = 20;
  private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\u2060\\u00AD\\x1A]");
  private static final Pattern BLANK = Pattern.compile("[\\s,;|\"]*");
  private static final Pattern COMMENT = Pattern.compile("\\s*\"?(#|;\\s*\\p{L}).*");

  /** How a table of one column tells an empty cell from a blank line. */
  private static final String EMPTY_CELL = "\"\"";

  /** What stands for a value that is missing. It is neither a comment nor a title. */
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)\\s*\"?(#N/A|#[A-Z/0]+[!?]|n/?a|nan|null|none|-?inf|-+|\\?)\"?([\\s,;|].*)?");

  private static final Pattern NUMBER_FIRST = Pattern.compile("[-+\\u2212<>~']?[.,]?\\d.*");

  private static final Pattern LONE_NUMBER = Pattern.compile("(?<![\\p{L}\\p{Nd}_])\\p{Nd}");

  private static final Pattern PROSE = Pattern.compile("\\S +\\S+ +[^(\\[ ]");

  private static final Pattern ONE_OR_TWO =
      Pattern.compile("\\s*[-+]?\\d+,\\d+([eE][-+]?\\d+)?\\s*");

  /** How the first row is laid out. */
  private record Layout(Separator separator, List<String> cells, Headings header) {}

  private final Map<String, String> keys;
  private final List<String> titles = new ArrayList<>();
  private final List<String> comments = new ArrayList<>();
  private @Nullable Layout layout;
  private Numbers numbers = new Numbers(Separator.NONE);
  private List<String> row = List.of();
  private String line = "";

  /** Takes what the key {@code columns} holds, if it is there. */
  public NumberTable(@Nullable Map<String, String> keys) {
    this.keys = keys == null ? Map.of() : keys;
  }

  /** Takes the next line, and returns whether it is a row. */
  public boolean add(String text) {
    if (text.length() > Lines.LONGEST) {
      throw new IllegalArgumentException(
          "this line is too long; put each row on a line of its own");
    }
    line = text;
    if (!isDigits(text) && !clean()) {
      return false;
    }
    if (layout == null) {
      layout = layOut();
      if (layout == null) {
        remember(titles, line);
        return false;
      }
      numbers = new Numbers(layout.separator);
    }
    row = layout.separator.split(line);
    if (layout.header.lines().contains(row)) {
      return false;
    }
    // A word where the first row has a number starts a total, or another table.
    if (!Separator.sameWidth(row, layout.cells)
        || (!startsWithNumber(row) && startsWithNumber(layout.cells))) {
      throw unreadable();
    }
    row.forEach(numbers::observe);
    return true;
  }

  /** What the columns hold, once there has been a row. */
  public Columns columns() {
    Layout first = Objects.requireNonNull(layout);
    int width = Math.max(Separator.filled(first.cells), first.header.width());
    if (first.header.isEmpty() && keys.size() < 2 && ONE_OR_TWO.matcher(line).matches()) {
      throw new IllegalArgumentException(
          quote(line)
              + " may be one number or two; in place of decimal commas write points, or else name both columns, in a header or under \"columns\"");
    }
    return new Columns(keys, first.header, width);
  }

  /** The last line above the rows that is no comment; empty if there is none. */
  public String title() {
    return titles.isEmpty() ? "" : titles.get(titles.size() - 1);
  }

  /**
   * Refuses a line above the first row that may be a damaged row, for a reader to whom each row
   * matters.
   */
  public void requireNoLostRow() {
    Layout first = Objects.requireNonNull(layout);
    String above = title();
    boolean heads = first.header.lines().contains(first.separator.split(above));
    boolean belowHeader =
        !first.header.isEmpty() && above.codePoints().anyMatch(Character::isLetter);
    if (!heads && (belowHeader || LONE_NUMBER.matcher(above).find())) {
      throw new IllegalArgumentException(
          quote(above.strip())
              + " above this line is neither a row nor a header; mend it, or put # before it");
    }
  }

  /** Refuses what only the whole table shows to be in doubt. */
  public void end() {
    numbers.requireNoThousands();
  }

  /** Forgets the first row, which was some other text with numbers in it. */
  public void startAgain() {
    layout = null;
  }

  /** The latest row's cell, as it was written. */
  public String text(Column column) {
    return cell(column.index());
  }

  /** The latest row's value; NaN if the cell holds no number. */
  public double valueOrNaN(Column column) {
    return column.scale() * numbers.read(text(column), column.index());
  }

  public double value(Column column) {
    double value = valueOrNaN(column);
    if (Double.isNaN(value)) {
      throw unreadable();
    }
    String unit = cell(column.index() + 1);
    if (Label.isUnit(unit) && !agrees(unit, column)) {
      throw new IllegalArgumentException(
          "column %d is in %s, which is not the unit of %s stated for it; mend \"columns\", and give each line the same units"
              .formatted(column.index() + 1, quote(Label.bare(unit)), column.quantity().key()));
    }
    return value;
  }

  /** Whether the latest row has a number here, counted from 0, with no unit after it. */
  public boolean isPlainNumber(int index) {
    return Numbers.isNumber(cell(index)) && !Label.isUnit(cell(index + 1));
  }

  /**
   * An entry for {@code columns}, if just one number of the latest row has such a unit after it.
   */
  public Optional<String> entryFor(Dimension quantity) {
    List<String> entries = new ArrayList<>();
    for (int i = 1; i < row.size(); i++) {
      if (Numbers.isNumber(cell(i - 1))
          && Label.ofUnitCell(cell(i), quantity)
              .filter(l -> l.quantity() == quantity)
              .isPresent()) {
        entries.add(quantity.key() + "-" + Label.bare(cell(i)) + ": " + i);
      }
    }
    return entries.size() == 1 ? Optional.of(entries.get(0)) : Optional.empty();
  }

  private String cell(int index) {
    return index < row.size() ? row.get(index) : "";
  }

  private static boolean agrees(String unit, Column column) {
    return Label.ofUnitCell(unit, column.quantity())
        .equals(Optional.of(new Label(column.quantity(), column.scale())));
  }

  /** Takes from the line what a reader cannot see, and its comment. Returns whether any is left. */
  private boolean clean() {
    if (line.chars().anyMatch(c -> c > '~' || c < '\t' || c == 0x1A)) {
      line = INVISIBLE.matcher(line).replaceAll("").replaceAll("\\p{Zs}", " ");
    }
    if (COMMENT.matcher(line).matches() && !MISSING.matcher(line).matches()) {
      if (layout == null) {
        remember(comments, line.replaceFirst("[#;]+", ""));
      }
      return false;
    }
    int comment = line.indexOf(" # ");
    if (comment >= 0) {
      line = line.substring(0, comment);
    }
    return !BLANK.matcher(line).matches() || line.equals(EMPTY_CELL);
  }

  /**
   * Prefers the separator that a header shares, and then one that leaves only numbers and units.
   */
  private @Nullable Layout layOut() {
    Layout best =
        Stream.of(Separator.values())
            .filter(separator -> separator == Separator.NONE || separator.split(line).size() > 1)
            .map(this::layOut)
            .min(
                Comparator.comparing((Layout each) -> each.header.isEmpty())
                    .thenComparing(each -> !allNumbersOrUnits(each.cells)))
            .orElseThrow();
    return isRow(best) ? best : null;
  }

  /** A row may start with a label, but "Bus 31" is a title. */
  private boolean isRow(Layout first) {
    if (startsWithNumber(first.cells)
        || line.equals(EMPTY_CELL)
        || (MISSING.matcher(line).matches() && !line.contains("--"))) {
      return true;
    }
    long count = first.cells.stream().filter(Numbers::isNumber).count();
    long words = Separator.filled(first.cells) - count;
    if (!first.header.isEmpty()) {
      return count > 0;
    }
    return first.separator == Separator.SPACE ? count > words : count >= words;
  }

  private Layout layOut(Separator separator) {
    List<String> cells = separator.split(line);
    Headings header = Headings.among(titles, separator, cells, keys.values());
    if (header.isEmpty()) {
      // A comment such as "a high data rate" is prose.
      List<String> terse =
          comments.stream()
              .filter(text -> separator.split(text).stream().noneMatch(PROSE.asPredicate()))
              .toList();
      header = Headings.among(terse, separator, cells, keys.values());
    }
    return new Layout(separator, cells, header);
  }

  private static IllegalArgumentException unreadable() {
    return new IllegalArgumentException(
        "a value is missing or is no plain number; give each row the same columns, with no units and no mark between thousands");
  }

  private static void remember(List<String> lines, String text) {
    lines.add(text);
    if (lines.size() > MOST_LINES_ABOVE) {
      lines.remove(0);
    }
  }

  private static boolean allNumbersOrUnits(List<String> cells) {
    return cells.subList(0, Separator.filled(cells)).stream()
        .allMatch(cell -> Numbers.isNumber(cell) || Label.isUnit(cell));
  }

  private static boolean startsWithNumber(List<String> cells) {
    return isDigits(cells.get(0)) || NUMBER_FIRST.matcher(cells.get(0)).matches();
  }

  /** Spares the patterns for the millions of lines of a Mahimahi trace. */
  static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }
}
