package eacc.analysis.report.pages;

import eacc.analysis.report.figures.Figure;
import java.util.List;
import java.util.stream.Stream;

/** One part of the page: words, then figures, then tables. */
public record PageSection(
    String title, List<String> paragraphs, List<Figure> figures, List<PageTable> tables) {
  /** Leaves out the tables that have no rows. */
  public static PageSection of(
      String title, String words, List<Figure> figures, PageTable... tables) {
    return new PageSection(
        title,
        words.isEmpty() ? List.of() : List.of(words),
        figures,
        Stream.of(tables).filter(t -> t.table().size() > 0).toList());
  }

  public boolean isEmpty() {
    return figures.isEmpty() && tables.isEmpty();
  }
}
