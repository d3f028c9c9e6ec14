package eacc.analysis.report.chart;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;

/** Writes charts as image files. Any thread may call it. */
public final class Images {
  /** Finds the file that an earlier report had in a new file's place. */
  public interface Earlier {
    Optional<Path> of(Path file);
  }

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
  public static void write(Picture picture, Path folder, String name, Earlier earlier)
      throws IOException {
    write(draw(picture, ChartSize.SCREEN), folder, name, earlier);
  }

  /**
   * Writes the same files one column of a paper wide, with text that can be edited. The title and
   * provenance are left for a caption.
   */
  public static void writeForPaper(Picture picture, Path folder, String name, Earlier earlier)
      throws IOException {
    write(draw(picture, ChartSize.PAPER), folder, name, earlier);
  }

  static Drawing draw(Picture picture, ChartSize size) throws IOException {
    if (picture instanceof HeatMap map) {
      return HeatPlot.draw(map, Typeface.load(), size);
    } else if (picture instanceof Diagram diagram) {
      return DiagramPlot.draw(diagram, Typeface.load(), size);
    }
    return Plot.draw((Chart) picture, Typeface.load(), size);
  }

  /**
   * The SVG is quick to make and shows the whole drawing, so it tells whether the others changed.
   */
  private static void write(Drawing drawing, Path folder, String name, Earlier earlier)
      throws IOException {
    Path svg = Files.write(folder.resolve(name + ".svg"), Svg.of(drawing));
    Optional<Path> before = earlier.of(svg);
    boolean same = before.isPresent() && Files.mismatch(before.get(), svg) < 0;
    for (String format : List.of(".png", ".pdf")) {
      Path file = folder.resolve(name + format);
      Optional<Path> kept = same ? earlier.of(file) : Optional.empty();
      if (kept.isPresent()) {
        Files.copy(kept.get(), file, StandardCopyOption.COPY_ATTRIBUTES);
      } else {
        Files.write(file, format.equals(".png") ? Png.of(drawing) : Pdf.of(drawing));
      }
    }
  }
}
