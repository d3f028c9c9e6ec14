package eacc.analysis.report;

import eacc.analysis.report.compare.ContrastTables;
import eacc.analysis.report.compare.Overlays;
import eacc.analysis.report.compare.Side;
import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.figures.FigureFolder;
import eacc.analysis.report.judging.Sentences;
import eacc.analysis.report.pages.PageSection;
import eacc.analysis.report.pages.PageSection.Listing;
import eacc.analysis.report.pages.Pages;
import eacc.analysis.report.reading.Origin;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Csv;
import eacc.analysis.report.tables.Latex;
import eacc.analysis.results.ReportFolder;
import eacc.analysis.results.ResultsException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Writes what {@code eacc compare} shows. */
final class FolderComparison {
  private static final String TABLE = "differences.csv";

  private FolderComparison() {}

  static Report write(
      List<Path> folders, ReportFolder target, ReportStyle style, Consumer<String> terminal)
      throws IOException {
    List<Side> sides = read(folders);
    ContrastTables tables = new ContrastTables(sides);
    String names = Wording.list(sides.stream().map(Side::heading).toList());
    Sentences finding = tables.finding();
    String text =
        Wording.printable(names) + "\n\n" + tables.table().plain() + "\n" + finding.plain();
    terminal.accept(text);
    Path out = target.draft();
    Csv.write(out.resolve(TABLE), tables.data());

    Overlays overlays = new Overlays(sides);
    String method =
        "Each difference in " + tables.subject() + " is from " + sides.get(0).label() + ".";
    List<PageSection> sections =
        List.of(
            new PageSection(
                "Side by side",
                List.of(
                    method
                        + " Two simulations of the same seeds are compared seed by seed, random testbeds by the geometric mean of their ratios, and all else by Welch's method."),
                overlays.alongTheSweep(),
                List.of(new Listing("Differences in " + tables.subject(), tables.table(), TABLE))),
            new PageSection("Rate over time", List.of(), overlays.overTime(), List.of()));
    String kinds =
        Wording.list(sides.stream().map(side -> side.study().kind()).distinct().toList());
    List<Origin> origins = sides.stream().map(side -> side.study().origin()).toList();
    List<Figure> all = sections.stream().flatMap(section -> section.figures().stream()).toList();
    FigureFolder figures = FigureFolder.forScreen(target, all, origins);
    if (style == ReportStyle.PAPER) {
      Latex latex = new Latex(sides.stream().map(Side::name).collect(Collectors.joining("-")));
      String table = latex.table("differences", names + ". " + method, tables.table());
      FigureFolder.forPaper(target, latex, all, Map.of("table-differences", table), origins);
    }

    List<String> warnings = new ArrayList<>();
    sides.forEach(
        side ->
            side.study()
                .results()
                .warnings()
                .forEach(warning -> warnings.add(Wording.printable(side.name() + ": " + warning))));
    figures.obstacle().ifPresent(why -> warnings.add("no charts were drawn: " + why));
    Path page = out.resolve("index.html");
    Pages.writeReport(
        page,
        new Pages.Opening(
            Wording.list(sides.stream().map(Side::name).toList()),
            kinds,
            names + ".",
            finding,
            warnings,
            List.of()),
        sections,
        figures,
        List.of(TABLE));
    return new Report(
        text,
        warnings,
        sides.stream().mapToInt(side -> side.study().failed()).sum(),
        true,
        sides.stream().allMatch(side -> side.study().results().complete()),
        page);
  }

  private static List<Side> read(List<Path> folders) throws IOException {
    List<String> names = names(folders);
    List<Side> sides = new ArrayList<>();
    for (Path folder : folders) {
      List<ReportTarget> found = ReportTarget.of(List.of(folder), folder);
      if (found.size() > 1) {
        throw new ResultsException(
            folder + " holds " + found.size() + " experiments; name the folder of one");
      }
      Study study = Study.read(found.get(0).results(), Study.Listener.NONE);
      Side side =
          Side.of(names.get(sides.size()), study, sides.isEmpty() ? study : sides.get(0).study());
      if (side.matches().isEmpty()) {
        throw new ResultsException(
            sides.isEmpty()
                ? folder + " has no trial that measured a rate; run its experiment first"
                : folder
                    + " and "
                    + folders.get(0)
                    + " have no measured condition in common; conditions match by policy, workload, helpers and swept values");
      }
      sides.add(side);
    }
    return sides;
  }

  /** The shortest endings of the paths that tell them apart. */
  private static List<String> names(List<Path> folders) {
    List<Path> paths = folders.stream().map(folder -> folder.toAbsolutePath().normalize()).toList();
    if (Set.copyOf(paths).size() < paths.size()) {
      throw new ResultsException("A folder is named twice; name each once");
    }
    for (int parts = 1; ; parts++) {
      List<String> names = new ArrayList<>();
      for (Path path : paths) {
        int count = path.getNameCount();
        names.add(
            (parts > count ? path : path.subpath(count - parts, count))
                .toString()
                .replace('\\', '/'));
      }
      if (Set.copyOf(names).size() == names.size()) {
        return names;
      }
    }
  }
}
