package eacc.analysis.columns;

import static eacc.analysis.keys.Words.quote;

import java.util.BitSet;
import java.util.regex.Pattern;

/** Reads the numbers of one table, which has one decimal mark throughout. */
final class Numbers {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,30}[.,]?\\d{0,30}|[.,]\\d{1,30})([eE][-+]?\\d{1,2})?");

  /** One and a half in one country, and fifteen hundred in another. */
  private static final Pattern DOUBTFUL = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final char UNKNOWN = 0;

  private final char usualMark;
  private final BitSet withHundreds = new BitSet();
  private final BitSet withAssumed = new BitSet();
  private char provenMark = UNKNOWN;
  private String assumed = "";

  /** Those who put semicolons between cells often put points between thousands. */
  Numbers(Separator separator) {
    usualMark = separator == Separator.SEMICOLON ? UNKNOWN : '.';
  }

  static boolean isNumber(String cell) {
    return (cell.length() <= 30 && NumberTable.isDigits(cell)) || NUMBER.matcher(cell).matches();
  }

  /** Learns the decimal mark from a cell that can be read in only one way. */
  void observe(String cell) {
    if (provenMark == UNKNOWN
        && mark(cell) != UNKNOWN
        && isNumber(cell)
        && !DOUBTFUL.matcher(cell).matches()) {
      provenMark = mark(cell);
    }
  }

  /** NaN if the cell holds no number. */
  double read(String cell, int column) {
    if (!isNumber(cell)) {
      return Double.NaN;
    }
    char mark = mark(cell);
    if (mark == UNKNOWN) {
      if (cell.length() == 3) {
        withHundreds.set(column);
      }
      return Double.parseDouble(cell);
    }
    if (mark != (provenMark == UNKNOWN ? usualMark : provenMark)) {
      throw unclear(cell);
    } else if (provenMark == UNKNOWN) {
      assumed = cell;
      withAssumed.set(column);
    } else if (!assumed.isEmpty() && mark(assumed) != provenMark) {
      throw unclear(assumed);
    }
    return Double.parseDouble(cell.replace(',', '.'));
  }

  /** A column of numbers such as 950 and 1.500, and no others, more likely counts thousands. */
  void requireNoThousands() {
    if (provenMark == UNKNOWN && withAssumed.intersects(withHundreds)) {
      throw unclear(assumed);
    }
  }

  private static char mark(String cell) {
    if (cell.indexOf('.') >= 0) {
      return '.';
    }
    return cell.indexOf(',') >= 0 ? ',' : UNKNOWN;
  }

  private static IllegalArgumentException unclear(String cell) {
    return new IllegalArgumentException(
        quote(cell)
            + " may have decimals or thousands; write numbers with a decimal point, no mark between"
            + " thousands, and commas or spaces between columns");
  }
}
