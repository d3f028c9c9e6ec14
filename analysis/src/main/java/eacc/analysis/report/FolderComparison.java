package eacc.analysis.report;

import eacc.analysis.report.compare.ContrastTables;
import eacc.analysis.report.compare.Overlays;
import eacc.analysis.report.compare.Reproduction;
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

  private record Conclusion(Sentences finding, String text, boolean met) {}

  private FolderComparison() {}

  static Report write(
      List<Path> folders, ReportFolder target, ReportStyle style, Consumer<String> terminal)
      throws IOException {
    List<Side> sides = read(folders);
    requireMatches(folders, sides);
    ContrastTables tables = new ContrastTables(sides);
    Sentences finding = tables.finding();
    String text =
        Wording.printable(headings(sides))
            + "\n\n"
            + tables.table().plain()
            + "\n"
            + finding.plain();
    terminal.accept(text);
    return draw(sides, tables, new Conclusion(finding, text, true), target, style);
  }

  /** The same page, which opens with whether the copy's trials agree with the original's. */
  static Report confirm(Path original, Path copy, ReportFolder target, Consumer<String> terminal)
      throws IOException {
    List<Side> sides = read(List.of(original, copy));
    requireMatches(List.of(original), sides.subList(0, 1));
    ContrastTables tables = new ContrastTables(sides);
    Reproduction reproduction = new Reproduction(sides.get(1), tables);
    Sentences finding = reproduction.sentences();
    terminal.accept(finding.plain());
    Conclusion conclusion = new Conclusion(finding, finding.plain(), reproduction.holds());
    return draw(sides, tables, conclusion, target, ReportStyle.SCREEN);
  }

  private static String headings(List<Side> sides) {
    return Wording.list(sides.stream().map(Side::heading).toList());
  }

  private static Report draw(
      List<Side> sides,
      ContrastTables tables,
      Conclusion conclusion,
      ReportFolder target,
      ReportStyle style)
      throws IOException {
    String names = headings(sides);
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
            conclusion.finding(),
            warnings,
            List.of()),
        sections,
        figures,
        List.of(TABLE));
    return new Report(
        conclusion.text(),
        warnings,
        sides.stream().mapToInt(side -> side.study().failed()).sum(),
        conclusion.met(),
        sides.stream().allMatch(side -> side.study().results().complete()),
        page);
  }

  private static List<Side> read(List<Path> folders) throws IOException {
    List<String> names = names(folders);
    List<Side> sides = new ArrayList<>();
    for (Path folder : folders) {
      Study study = Study.read(ReportTarget.only(folder), Study.Listener.NONE);
      sides.add(
          Side.of(names.get(sides.size()), study, sides.isEmpty() ? study : sides.get(0).study()));
    }
    return sides;
  }

  private static void requireMatches(List<Path> folders, List<Side> sides) {
    for (int i = 0; i < sides.size(); i++) {
      if (sides.get(i).matches().isEmpty()) {
        throw new ResultsException(
            i == 0
                ? folders.get(0) + " has no trial that measured a rate; run its experiment first"
                : folders.get(i)
                    + " and "
                    + folders.get(0)
                    + " have no measured condition in common; conditions match by policy, workload, helpers and swept values");
      }
    }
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
