package eacc.analysis.report.figures;

import eacc.analysis.report.chart.ChartSize;
import eacc.analysis.report.chart.Images;
import eacc.analysis.report.reading.Origin;
import eacc.analysis.report.tables.Csv;
import eacc.analysis.report.tables.Latex;
import eacc.analysis.results.FileNames;
import eacc.analysis.results.ReportFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of a report's figures, in one style. */
public final class FigureFolder {
  private static final String SCREEN = "figures";
  public static final String PAPER = "paper";

  /**
   * A figure on the page.
   *
   * @param file the path of its files, without their endings
   * @param source an address that holds the image itself
   */
  public record Image(String file, String text, String source) {}

  private final ReportFolder report;
  private final Path folder;
  private final List<Origin> origins;
  private final IdentityHashMap<Figure, String> names = new IdentityHashMap<>();
  private final Optional<String> obstacle = Images.obstacle();

  private FigureFolder(
      ReportFolder report,
      String subfolder,
      List<Figure> figures,
      Collection<String> others,
      List<Origin> origins)
      throws IOException {
    this.report = report;
    folder = Files.createDirectories(report.draft().resolve(subfolder));
    this.origins = origins;
    FileNames distinct = new FileNames();
    others.forEach(distinct::claim);
    figures.forEach(figure -> names.put(figure, distinct.claim(figure.name())));
  }

  /** Writes the figures of the page. */
  public static FigureFolder forScreen(
      ReportFolder report, List<Figure> figures, List<Origin> origins) throws IOException {
    FigureFolder files = new FigureFolder(report, SCREEN, figures, List.of(), origins);
    figures.parallelStream().forEach(figure -> files.write(figure, null));
    return files;
  }

  /**
   * Writes figures and tables for a paper, each with a caption, and a document that shows them all.
   *
   * @param tables LaTeX by the name of its file
   */
  public static void forPaper(
      ReportFolder report,
      Latex latex,
      List<Figure> figures,
      Map<String, String> tables,
      List<Origin> origins)
      throws IOException {
    List<String> floats = new ArrayList<>(tables.keySet());
    List<String> others = Stream.concat(floats.stream(), Stream.of("preview")).toList();
    FigureFolder files = new FigureFolder(report, PAPER, figures, others, origins);
    for (Map.Entry<String, String> table : tables.entrySet()) {
      Files.writeString(files.folder.resolve(table.getKey() + ".tex"), table.getValue());
    }
    figures.parallelStream().forEach(figure -> files.write(figure, latex));
    if (files.obstacle.isEmpty()) {
      figures.forEach(figure -> floats.add(files.name(figure)));
    }
    Files.writeString(files.folder.resolve("preview.tex"), Latex.preview(floats));
  }

  /** Why there are no images, if there are none. Each figure's CSV is written all the same. */
  public Optional<String> obstacle() {
    return obstacle;
  }

  private String name(Figure figure) {
    return Objects.requireNonNull(names.get(figure));
  }

  /** None if there is an {@link #obstacle}. */
  public List<Image> images(List<Figure> figures) throws IOException {
    List<Image> images = new ArrayList<>();
    for (Figure figure : obstacle.isEmpty() ? figures : List.<Figure>of()) {
      byte[] svg = Files.readAllBytes(folder.resolve(name(figure) + ".svg"));
      String text = figure.picture().title() + ". " + figure.picture().description() + ".";
      images.add(
          new Image(
              SCREEN + "/" + name(figure),
              text,
              "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg)));
    }
    return images;
  }

  /** Draws for a paper if it is given that paper's LaTeX. */
  private void write(Figure figure, @Nullable Latex latex) {
    String name = name(figure);
    try {
      Csv.write(folder.resolve(name + ".csv"), FigureData.of(figure.picture(), origins));
      if (obstacle.isEmpty()) {
        Images.write(
            figure.picture(),
            latex == null ? ChartSize.SCREEN : ChartSize.PAPER,
            folder,
            name,
            report::earlier);
        if (latex != null) {
          Files.writeString(folder.resolve(name + ".tex"), latex.figure(name, figure.caption()));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
