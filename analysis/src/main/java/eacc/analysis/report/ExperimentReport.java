package eacc.analysis.report;

import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.figures.FigureFolder;
import eacc.analysis.report.judging.Comparison;
import eacc.analysis.report.judging.ExpectationCheck;
import eacc.analysis.report.judging.Finding;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.pages.DeviceSections;
import eacc.analysis.report.pages.MeasurementSection;
import eacc.analysis.report.pages.PageSection;
import eacc.analysis.report.pages.Pages;
import eacc.analysis.report.pages.PolicySections;
import eacc.analysis.report.pages.RateSections;
import eacc.analysis.report.pages.RecordSections;
import eacc.analysis.report.pages.VideoSection;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.JunitXml;
import eacc.analysis.report.tables.TableFiles;
import eacc.analysis.results.MergedResults;
import eacc.analysis.results.ReportFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
    Finding finding = Finding.of(study, gains);
    String text = text(study, finding, verdicts);
    terminal.accept(text);
    JunitXml.write(folder.resolve("junit.xml"), study, verdicts);

    RateSections rates = new RateSections(study);
    PageSection overTime = rates.overTime();
    PageSection bySweep = rates.bySweep();
    List<PageSection> sections = new ArrayList<>();
    if (!verdicts.isEmpty()) {
      sections.add(RecordSections.expectations(verdicts));
    }
    List<PageSection> times =
        Stream.concat(VideoSection.of(study).stream(), rates.completion().stream()).toList();
    sections.addAll(times);
    sections.addAll(List.of(overTime, bySweep));
    sections.addAll(laterSections(study, gains));
    List<Figure> all = sections.stream().flatMap(s -> s.figures().stream()).toList();
    FigureFolder figures = FigureFolder.forScreen(target, all, List.of(study.origin()));
    if (style == ReportStyle.PAPER) {
      FigureFolder.forPaper(
          target, all, new PolicySections(study).paperTables(gains), List.of(study.origin()));
    }

    List<String> warnings = new ArrayList<>(results.warnings());
    study
        .trials()
        .filter(trial -> trial.status().equals(TrialFigures.DAMAGED))
        .forEach(trial -> warnings.add(trial.detail() + "; repeat eacc run to measure it again"));
    figures.obstacle().ifPresent(why -> warnings.add("no charts were drawn: " + why));
    long unmet =
        verdicts.stream()
            .filter(verdict -> verdict.state() == ExpectationCheck.State.NOT_MET)
            .count();
    List<String> alerts = new ArrayList<>(warnings.stream().limit(MOST_ALERTS).toList());
    if (unmet > 0) {
      alerts.add(unmet + " of " + Wording.count(verdicts.size(), "expectation") + " not met");
    }
    PageSection lead =
        times.stream()
            .filter(section -> !section.figures().isEmpty())
            .findFirst()
            .orElse(study.design().settings().isEmpty() ? overTime : bySweep);
    Pages.Opening opening =
        new Pages.Opening(
            study.experiment().name(),
            study.origin().words(),
            Objects.toString(study.experiment().description(), ""),
            finding,
            alerts,
            Pages.images(lead.figures().stream().limit(1).toList(), figures));
    Path page = folder.resolve("index.html");
    Pages.writeReport(page, opening, sections, figures, TableFiles.NAMES);
    return new ExperimentReport(
        new Report(
            text,
            warnings.stream().map(Wording::printable).toList(),
            study.failed() + study.unfinished(),
            unmet == 0,
            results.complete(),
            page),
        opening);
  }

  private static List<PageSection> laterSections(Study study, List<Gain> gains) throws IOException {
    PolicySections policies = new PolicySections(study);
    DeviceSections devices = new DeviceSections(study);
    List<PageSection> sections = new ArrayList<>();
    if (!gains.isEmpty()) {
      sections.add(policies.gain(gains));
    }
    if (study.design().policy().swept()) {
      sections.add(policies.comparisons(Comparison.all(study)));
    }
    sections.addAll(
        List.of(
            new RateSections(study).delay(),
            devices.queues(),
            devices.work(),
            devices.energy(),
            policies.fairness()));
    MeasurementSection.of(study).ifPresent(sections::add);
    RecordSections.states(study).ifPresent(sections::add);
    sections.addAll(List.of(RecordSections.failures(study), RecordSections.provenance(study)));
    return sections;
  }

  private static String text(Study study, Finding finding, List<ExpectationCheck> verdicts) {
    List<String> lines = new ArrayList<>(List.of(finding.headline()));
    finding.details().forEach(detail -> lines.add("- " + detail));
    lines.addAll(finding.caveats());
    lines.addAll(RateSections.caveats(study));
    lines.addAll(new DeviceSections(study).invalid());
    verdicts.forEach(
        v ->
            lines.add(
                "Expectation " + v.state().label() + ": " + v.claim() + " (" + v.found() + ")"));
    return Wording.printable(study.origin().heading(study.experiment().name()))
        + "\n\n"
        + VideoSection.table(study).map(table -> table.plain() + "\n").orElse("")
        + RateSections.rates(study).plain()
        + lines.stream().map(Wording::printable).collect(Collectors.joining("\n", "\n", "\n"));
  }
}
