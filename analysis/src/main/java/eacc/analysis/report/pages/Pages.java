package eacc.analysis.report.pages;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import com.github.mustachejava.MustacheFactory;
import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.figures.FigureFolder;
import eacc.analysis.report.judging.Sentences;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Table;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Fills the HTML templates, which escape every name and value. */
public final class Pages {
  private static final int MOST_ROWS = 400;
  private static final int MOST_ROWS_UNFOLDED = 30;
  private static final int LONGEST_UNBROKEN = 28;

  private static final MustacheFactory TEMPLATES =
      new DefaultMustacheFactory("eacc/analysis/report");
  private static final Mustache REPORT = TEMPLATES.compile("report.mustache");
  private static final Mustache INDEX = TEMPLATES.compile("index.mustache");

  /** What a page opens with, and all that an index shows of it. */
  public record Opening(
      String name,
      String kind,
      String description,
      Sentences finding,
      List<String> alerts,
      List<Image> lead) {}

  /** An experiment in the index. */
  public record Entry(String link, Opening opening) {}

  record Image(String file, String text, String source) {}

  record ReportView(Opening opening, List<SectionView> sections, List<String> files) {}

  record IndexView(List<Entry> entries) {}

  record SectionView(
      String id,
      String title,
      List<String> paragraphs,
      List<Image> images,
      List<TableView> tables) {}

  record TableView(
      String caption,
      String size,
      boolean open,
      List<Cell> head,
      List<RowView> rows,
      String rest) {}

  record RowView(List<Cell> cells) {}

  record Cell(String text, String style) {}

  private Pages() {}

  public static void writeReport(
      Path file,
      Opening opening,
      List<PageSection> sections,
      FigureFolder figures,
      List<String> tables)
      throws IOException {
    List<SectionView> views = new ArrayList<>();
    for (PageSection section : sections) {
      views.add(
          new SectionView(
              "part-" + (views.size() + 1),
              section.title(),
              section.paragraphs(),
              images(section.figures(), figures),
              section.tables().stream().map(Pages::view).toList()));
    }
    write(file, REPORT, new ReportView(opening, views, tables));
  }

  public static void writeIndex(Path file, List<Entry> entries) throws IOException {
    write(file, INDEX, new IndexView(entries));
  }

  public static List<Image> images(List<Figure> figures, FigureFolder folder) throws IOException {
    List<Image> images = new ArrayList<>();
    for (Figure figure : folder.obstacle().isEmpty() ? figures : List.<Figure>of()) {
      String text = figure.picture().title() + ". " + figure.picture().description() + ".";
      images.add(
          new Image(
              FigureFolder.SCREEN + "/" + folder.name(figure), text, folder.embedded(figure)));
    }
    return images;
  }

  private static void write(Path file, Mustache template, Record view) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      template.execute(out, view);
    } catch (RuntimeException e) {
      throw new IOException(
          file + ": " + Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    }
  }

  private static TableView view(PageSection.Listing listing) {
    Table<?> table = listing.table();
    int shown = Math.min(table.size(), MOST_ROWS);
    String rest =
        shown == table.size()
            ? ""
            : Wording.count(table.size() - shown, "more row")
                + (listing.csv().isEmpty() ? " not shown." : " in " + listing.csv() + ".");
    return new TableView(
        listing.caption(),
        Wording.count(table.size(), "row"),
        table.size() <= MOST_ROWS_UNFOLDED,
        cells(table, table.names()),
        IntStream.range(0, shown)
            .mapToObj(row -> new RowView(cells(table, table.row(row))))
            .toList(),
        rest);
  }

  private static List<Cell> cells(Table<?> table, List<String> texts) {
    return IntStream.range(0, texts.size())
        .mapToObj(
            i ->
                new Cell(
                    Wording.printable(texts.get(i)),
                    table.numeric(i)
                        ? "number"
                        : texts.get(i).length() > LONGEST_UNBROKEN ? "prose" : "word"))
        .toList();
  }
}
