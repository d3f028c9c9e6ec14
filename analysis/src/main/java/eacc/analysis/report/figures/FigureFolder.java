package eacc.analysis.report.figures;

import eacc.analysis.chart.Images;
import eacc.analysis.report.tables.Csv;
import eacc.analysis.report.tables.DataTables;
import eacc.analysis.results.FileNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The files of a report's figures. */
public final class FigureFolder {
  public static final String NAME = "figures";

  private static final List<String> FORMATS = List.of("png", "svg", "pdf", "csv");

  private final Path folder;
  private final IdentityHashMap<Figure, String> names = new IdentityHashMap<>();
  private final Optional<String> obstacle = Images.obstacle();

  /** Writes the figures, in place of those of an earlier report. */
  public FigureFolder(Path report, List<Figure> figures, String kind) throws IOException {
    folder = Files.createDirectories(report.resolve(NAME));
    // Only what was drawn here is removed: the folder may also hold the user's own files.
    Path list = folder.resolve(".drawn");
    for (String name : Files.exists(list) ? Files.readAllLines(list) : List.<String>of()) {
      for (String format : name.matches("[a-z0-9-]+") ? FORMATS : List.<String>of()) {
        Files.deleteIfExists(folder.resolve(name + "." + format));
      }
    }
    FileNames distinct = new FileNames();
    List<String> drawn = new ArrayList<>();
    for (Figure figure : figures) {
      names.put(figure, distinct.claim(figure.name()));
      drawn.add(name(figure));
    }
    Files.write(list, drawn);
    figures.parallelStream().forEach(figure -> write(figure, kind));
  }

  /** Why there are no images, if there are none. Each figure's CSV is written all the same. */
  public Optional<String> obstacle() {
    return obstacle;
  }

  public String name(Figure figure) {
    return Objects.requireNonNull(names.get(figure));
  }

  /** The figure as an address that holds the image itself. */
  public String embedded(Figure figure) throws IOException {
    byte[] svg = Files.readAllBytes(folder.resolve(name(figure) + ".svg"));
    return "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg);
  }

  private void write(Figure figure, String kind) {
    try {
      Csv.write(folder.resolve(name(figure) + ".csv"), DataTables.chart(figure.chart(), kind));
      if (obstacle.isEmpty()) {
        Images.write(figure.chart(), folder, name(figure));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
