package eacc.analysis.report;

import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.figures.FigureFolder;
import eacc.analysis.report.judging.ExpectationCheck;
import eacc.analysis.report.judging.Finding;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.judging.Sentences;
import eacc.analysis.report.pages.PageSection;
import eacc.analysis.report.pages.Pages;
import eacc.analysis.report.pages.RecordSections;
import eacc.analysis.report.pages.StudySections;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Topic;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Latex;
import eacc.analysis.report.tables.Overview;
import eacc.analysis.report.tables.TableFiles;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.ReportFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * One experiment's report, once it is on disk.
 *
 * @param opening for an index of several experiments
 */
record ExperimentReport(Report report, Pages.Opening opening) {
  private static final int MOST_ALERTS = 10;

  /** Writes the folder's draft. The terminal gets its text first, since drawing takes longer. */
  static ExperimentReport write(
      MergedResults results, ReportFolder target, ReportStyle style, Consumer<String> terminal)
      throws IOException {
    Path folder = target.draft();
    Study study = TableFiles.write(results, folder);
    List<Gain> gains = Gain.all(study);
    List<ExpectationCheck> verdicts = ExpectationCheck.all(study);
    Sentences finding = Sentences.of(study, Finding.of(study, gains));
    String text = text(study, gains, finding, verdicts);
    terminal.accept(text);
    Pages.writeJunit(folder, study, verdicts);

    StudySections measures = new StudySections(study, gains);
    List<PageSection> sections = new ArrayList<>(List.of(RecordSections.expectations(verdicts)));
    sections.addAll(measures.all());
    sections.add(RecordSections.states(study));
    sections.removeIf(PageSection::isEmpty);
    sections.addAll(List.of(RecordSections.failures(study), RecordSections.provenance(study)));
    List<Figure> all = sections.stream().flatMap(s -> s.figures().stream()).toList();
    FigureFolder figures = FigureFolder.forScreen(target, all, List.of(study.origin()));
    if (style == ReportStyle.PAPER) {
      Latex latex = new Latex(study.experiment().name());
      FigureFolder.forPaper(
          target,
          latex,
          measures.forPaper(all),
          new Overview(study).forPaper(latex, gains),
          List.of(study.origin()));
    }

    List<String> warnings = new ArrayList<>(results.warnings());
    study
        .trials()
        .filter(trial -> trial.status().equals(TrialFigures.DAMAGED))
        .forEach(trial -> warnings.add(trial.detail() + "; repeat eacc run to measure it again"));
    figures.obstacle().ifPresent(why -> warnings.add("no charts were drawn: " + why));
    long unmet = verdicts.stream().filter(ExpectationCheck::unmet).count();
    List<String> alerts = new ArrayList<>(warnings.stream().limit(MOST_ALERTS).toList());
    if (unmet > 0) {
      alerts.add(unmet + " of " + Wording.count(verdicts.size(), "expectation") + " not met");
    }
    Pages.Opening opening =
        new Pages.Opening(
            study.experiment().name(),
            study.origin().words(),
            Objects.toString(study.experiment().description(), ""),
            finding,
            alerts,
            figures.images(measures.lead(all)));

    Pages.writeReport(folder, opening, sections, figures, TableFiles.NAMES);
    return new ExperimentReport(
        new Report(
            text,
            warnings.stream().map(Wording::printable).toList(),
            study.failed() + study.unfinished(),
            unmet == 0,
            results.complete(),
            target.page()),
        opening);
  }

  private static String text(
      Study study, List<Gain> gains, Sentences finding, List<ExpectationCheck> verdicts) {
    Overview tables = new Overview(study);
    StringBuilder text =
        new StringBuilder(Wording.printable(study.origin().heading(study.experiment().name())))
            .append("\n\n");
    tables
        .of(Topic.VIDEO, Measure.Scope.RECEIVER)
        .filter(table -> !study.summarised())
        .ifPresent(table -> text.append(table.plain()).append('\n'));
    text.append(tables.main(gains).plain()).append('\n').append(finding.plain());
    for (ExpectationCheck v : verdicts) {
      String line = "Expectation %s: %s (%s)".formatted(v.state().label(), v.claim(), v.found());
      text.append(Wording.printable(line)).append('\n');
    }
    return text.toString();
  }
}
