package eacc.analysis.report.chart;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Writes charts as image files. Any thread may call it. */
public final class Images {
  private Images() {}

  /** Says why this host cannot draw, if it cannot. */
  public static Optional<String> obstacle() {
    try {
      Typeface.load();
      return Optional.empty();
    } catch (IOException | LinkageError | InternalError e) {
      return Optional.of(
          "Java cannot set text on this host ("
              + e
              + "); install FreeType and HarfBuzz (libfreetype6 and"
              + " libharfbuzz0b on Debian), or run eacc report on another host");
    }
  }

  /** Writes {@code name.png}, {@code name.svg} and {@code name.pdf}. */
  public static void write(Chart chart, Path folder, String name) throws IOException {
    write(Plot.draw(chart, Typeface.load(), ChartSize.SCREEN), folder, name);
  }

  /**
   * Writes the same files one column of a paper wide, with text that can be edited. The title and
   * provenance are left for a caption.
   */
  public static void writeForPaper(Chart chart, Path folder, String name) throws IOException {
    write(Plot.draw(chart, Typeface.load(), ChartSize.PAPER), folder, name);
  }

  private static void write(Drawing drawing, Path folder, String name) throws IOException {
    Files.write(folder.resolve(name + ".png"), Png.of(drawing));
    Files.write(folder.resolve(name + ".svg"), Svg.of(drawing));
    Files.write(folder.resolve(name + ".pdf"), Pdf.of(drawing));
  }
}
