package eacc.analysis.columns;

import java.util.ArrayList;
import java.util.List;

/** What stands between a line's cells, the least doubtful first. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  /** Any run of spaces and tabs. */
  SPACE(' '),
  /** A single column, whose commas are part of its numbers. */
  NONE('\n');

  private final char sign;

  Separator(char sign) {
    this.sign = sign;
  }

  /** The cells without their quotes, empty ones too. A unit in brackets stays with its name. */
  List<String> split(String line) {
    String text =
        this == SPACE
            ? line.strip().replaceAll("\\s+(?=[(\\[])", "").replaceAll("\\s+", " ")
            : line;
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || (text.charAt(i) == sign && !quoted)) {
        cells.add(text.substring(start, i).replace("\"", "").strip());
        start = i + 1;
      } else if (text.charAt(i) == '"') {
        quoted = !quoted;
      }
    }
    return cells;
  }

  /** How many cells there are, up to the last that holds something. */
  static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  /** A spreadsheet pads a line with empty cells, and a logger may leave them out. */
  static boolean sameWidth(List<String> one, List<String> other) {
    return one.size() == other.size() || filled(one) == filled(other);
  }
}
