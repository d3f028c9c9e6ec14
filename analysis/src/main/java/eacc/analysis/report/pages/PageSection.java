package eacc.analysis.report.pages;

import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.tables.Table;
import java.util.List;

/** One part of the page: words, then figures, then tables. */
public record PageSection(
    String title, List<String> paragraphs, List<Figure> figures, List<Listing> tables) {
  /**
   * A table on the page.
   *
   * @param csv the file that has all of its rows, or empty
   */
  public record Listing(String caption, Table<?> table, String csv) {}
}
