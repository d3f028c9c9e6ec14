package eacc.analysis.report.pages;

import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Table;
import java.util.ArrayList;
import java.util.List;

/**
 * A table on the page. Its methods are for the template.
 *
 * @param csv the file that has all of its rows, or empty
 */
public record PageTable(String caption, Table<?> table, String csv) {
  private static final int MOST_ROWS = 400;
  private static final int MOST_ROWS_UNFOLDED = 30;
  private static final int LONGEST_UNBROKEN = 28;

  record Cell(String text, String style) {}

  String size() {
    return Wording.count(table.size(), "row");
  }

  boolean open() {
    return table.size() <= MOST_ROWS_UNFOLDED;
  }

  List<Cell> head() {
    return cells(table.names());
  }

  List<List<Cell>> rows() {
    return table.rows().limit(MOST_ROWS).map(this::cells).toList();
  }

  String rest() {
    String where = csv.isEmpty() ? " not shown." : " in " + csv + ".";
    return table.size() > MOST_ROWS
        ? Wording.count(table.size() - MOST_ROWS, "more row") + where
        : "";
  }

  private List<Cell> cells(List<String> texts) {
    List<Cell> cells = new ArrayList<>();
    for (String text : texts) {
      String style = text.length() > LONGEST_UNBROKEN ? "prose" : "word";
      cells.add(new Cell(text, table.numeric(cells.size()) ? "number" : style));
    }
    return cells;
  }
}
