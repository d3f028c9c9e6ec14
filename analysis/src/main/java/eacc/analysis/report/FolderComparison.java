package eacc.analysis.report;

import eacc.analysis.report.compare.ContrastTables;
import eacc.analysis.report.compare.Overlays;
import eacc.analysis.report.compare.Reproduction;
import eacc.analysis.report.compare.Side;
import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.figures.FigureFolder;
import eacc.analysis.report.judging.Sentences;
import eacc.analysis.report.pages.PageSection;
import eacc.analysis.report.pages.PageTable;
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
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes what {@code eacc compare} shows. The first side is the reference. */
record FolderComparison(List<Side> sides, ContrastTables tables) {
  private static final String TABLE = "differences.csv";

  /** So many of the first folders must have a measured condition in common with the reference. */
  static FolderComparison read(List<Path> folders, int mustMatch) throws IOException {
    List<String> names = names(folders);
    List<Side> sides = new ArrayList<>();
    for (Path folder : folders) {
      Study study = Study.read(Reports.open(folder));
      Side side =
          Side.of(names.get(sides.size()), study, sides.isEmpty() ? study : sides.get(0).study());
      if (sides.size() < mustMatch && side.matches().isEmpty()) {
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
    return new FolderComparison(sides, new ContrastTables(sides));
  }

  Report write(ReportFolder target, ReportStyle style, Consumer<String> terminal)
      throws IOException {
    Sentences finding = tables.finding();
    String text =
        Wording.printable(each(Side::heading))
            + "\n\n"
            + tables.table().plain()
            + "\n"
            + finding.plain();
    terminal.accept(text);
    return draw(target, style, finding, text, true);
  }

  /** The same page, which opens with whether the second side's trials agree with the first's. */
  Report confirm(ReportFolder target, Consumer<String> terminal) throws IOException {
    Reproduction reproduction = new Reproduction(sides.get(1), tables);
    Sentences finding = reproduction.sentences();
    terminal.accept(finding.plain());
    return draw(target, ReportStyle.SCREEN, finding, finding.plain(), reproduction.holds());
  }

  private String each(Function<Side, String> words) {
    return Wording.list(sides.stream().map(words).distinct().toList());
  }

  private Report draw(
      ReportFolder target, ReportStyle style, Sentences finding, String text, boolean met)
      throws IOException {
    Csv.write(target.draft().resolve(TABLE), tables.data());
    Overlays overlays = new Overlays(sides);
    String method =
        "Each difference in " + tables.subject() + " is from " + sides.get(0).label() + ".";
    List<PageSection> sections =
        List.of(
            PageSection.of(
                "Side by side",
                method
                    + " Two simulations of the same seeds are compared seed by seed, random testbeds by the geometric mean of their ratios, and all else by Welch's method.",
                overlays.alongTheSweep(),
                new PageTable("Differences in " + tables.subject(), tables.table(), TABLE)),
            PageSection.of("Rate over time", "", overlays.overTime()));
    List<Origin> origins = sides.stream().map(side -> side.study().origin()).toList();
    List<Figure> all = sections.stream().flatMap(section -> section.figures().stream()).toList();
    FigureFolder figures = FigureFolder.forScreen(target, all, origins);
    if (style == ReportStyle.PAPER) {
      Latex latex = new Latex(sides.stream().map(Side::name).collect(Collectors.joining("-")));
      String table =
          latex.table("differences", each(Side::heading) + ". " + method, tables.table());
      FigureFolder.forPaper(target, latex, all, Map.of("table-differences", table), origins);
    }

    List<String> warnings = new ArrayList<>();
    for (Side side : sides) {
      for (String warning : side.study().results().warnings()) {
        warnings.add(Wording.printable(side.name() + ": " + warning));
      }
    }
    figures.obstacle().ifPresent(why -> warnings.add("no charts were drawn: " + why));
    String kinds = each(side -> side.study().kind());
    Pages.Opening opening =
        new Pages.Opening(
            each(Side::name), kinds, each(Side::heading) + ".", finding, warnings, List.of());
    Pages.writeReport(target.draft(), opening, sections, figures, List.of(TABLE));
    int failed = sides.stream().mapToInt(side -> side.study().failed()).sum();
    boolean complete = sides.stream().allMatch(side -> side.study().results().complete());
    return new Report(text, warnings, failed, met, complete, target.page());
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
