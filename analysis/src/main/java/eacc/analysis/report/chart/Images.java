package eacc.analysis.report.chart;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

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

  static Drawing draw(Picture picture, ChartSize size) throws IOException {
    if (picture instanceof HeatMap map) {
      return HeatPlot.draw(map, Typeface.load(), size);
    } else if (picture instanceof Diagram diagram) {
      return DiagramPlot.draw(diagram, Typeface.load(), size);
    }
    return Plot.draw((Chart) picture, Typeface.load(), size);
  }

  /**
   * Writes {@code name.png}, {@code name.svg} and {@code name.pdf}. The SVG is quick to make and
   * shows the whole drawing, so it tells whether the others changed.
   *
   * @param earlier finds the file that an earlier report had in a new file's place
   */
  public static void write(
      Picture picture,
      ChartSize size,
      Path folder,
      String name,
      Function<Path, Optional<Path>> earlier)
      throws IOException {
    Drawing drawing = draw(picture, size);
    Path svg = Files.write(folder.resolve(name + ".svg"), Svg.of(drawing));
    Optional<Path> before = earlier.apply(svg);
    boolean same = before.isPresent() && Files.mismatch(before.get(), svg) < 0;
    for (String format : List.of(".png", ".pdf")) {
      Path file = folder.resolve(name + format);
      Optional<Path> kept = same ? earlier.apply(file) : Optional.empty();
      if (kept.isPresent()) {
        Files.copy(kept.get(), file, StandardCopyOption.COPY_ATTRIBUTES);
      } else {
        Files.write(file, format.equals(".png") ? Png.of(drawing) : Pdf.of(drawing));
      }
    }
  }
}
