package eacc.analysis.report;

import eacc.analysis.report.figures.FigureFolder;
import eacc.analysis.report.judging.Comparison;
import eacc.analysis.report.judging.ExpectationCheck;
import eacc.analysis.report.judging.Finding;
import eacc.analysis.report.pages.DeviceSections;
import eacc.analysis.report.pages.PageSection;
import eacc.analysis.report.pages.Pages;
import eacc.analysis.report.pages.RateSections;
import eacc.analysis.report.pages.RecordSections;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.TrialFigures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.Csv;
import eacc.analysis.report.tables.DataTables;
import eacc.analysis.report.tables.JunitXml;
import eacc.analysis.results.MergedResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * One experiment's report, once it is on disk.
 *
 * @param opening for an index of several experiments
 */
record ExperimentReport(Report report, Pages.Opening opening) {
  /** Writes the tables before any drawing, so that they are there whatever happens to it. */
  static ExperimentReport write(MergedResults results, Path folder) throws IOException {
    Files.createDirectories(folder);
    Study study;
    try (Csv energy = new Csv(folder.resolve("energy.csv"))) {
      String kind = results.manifest().kind().label();
      study =
          Study.read(
              results,
              (design, condition, reading) ->
                  energy.append(DataTables.energy(design, condition, kind, reading)));
    }
    List<Comparison> comparisons = Comparison.all(study);
    List<ExpectationCheck> verdicts = ExpectationCheck.all(study);
    writeTables(folder, study, comparisons);
    JunitXml.write(folder.resolve("junit.xml"), study, verdicts);

    RateSections rates = new RateSections(study);
    DeviceSections devices = new DeviceSections(study);
    PageSection overTime = rates.overTime();
    PageSection bySetting = rates.bySetting();
    List<PageSection> sections = new ArrayList<>();
    if (!verdicts.isEmpty()) {
      sections.add(RecordSections.expectations(verdicts));
    }
    sections.addAll(List.of(overTime, bySetting));
    if (!comparisons.isEmpty()) {
      sections.add(rates.comparisons(comparisons));
    }
    sections.addAll(
        List.of(
            rates.delay(),
            devices.queues(),
            devices.work(),
            devices.energy(),
            rates.fairness(),
            RecordSections.failures(study),
            RecordSections.provenance(study)));
    FigureFolder figures =
        new FigureFolder(
            folder, sections.stream().flatMap(s -> s.figures().stream()).toList(), study.kind());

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
    List<String> alerts = new ArrayList<>(warnings.stream().limit(10).toList());
    if (unmet > 0) {
      alerts.add(unmet + " of " + Wording.count(verdicts.size(), "expectation") + " not met");
    }
    PageSection lead = study.design().settings().isEmpty() ? overTime : bySetting;
    Pages.Opening opening =
        new Pages.Opening(
            study.experiment().name(),
            study.kind(),
            Objects.toString(study.experiment().description(), ""),
            Finding.of(study),
            alerts,
            Pages.images(lead.figures().stream().limit(1).toList(), figures));
    Path page = folder.resolve("index.html");
    Pages.writeReport(page, opening, sections, figures);

    List<String> notes = new ArrayList<>(RateSections.caveats(study));
    notes.addAll(devices.invalid());
    verdicts.forEach(
        v ->
            notes.add(
                "Expectation " + v.state().label() + ": " + v.claim() + " (" + v.found() + ")"));
    String text = text(study, opening.finding(), notes);
    return new ExperimentReport(
        new Report(
            text,
            warnings.stream().map(Wording::printable).toList(),
            study.failed(),
            unmet == 0,
            results.complete(),
            page),
        opening);
  }

  private static void writeTables(Path folder, Study study, List<Comparison> comparisons)
      throws IOException {
    Csv.write(folder.resolve("summary.csv"), DataTables.summary(study));
    Csv.write(folder.resolve("trials.csv"), DataTables.trials(study));
    Csv.write(folder.resolve("comparisons.csv"), DataTables.comparisons(study, comparisons));
    Csv.write(folder.resolve("devices.csv"), DataTables.devices(study));
    try (Csv csv = new Csv(folder.resolve("over-time.csv"))) {
      for (Outcome outcome : study.outcomes()) {
        csv.append(DataTables.overTime(study, outcome));
      }
    }
  }

  private static String text(Study study, Finding finding, List<String> notes) {
    StringBuilder text = new StringBuilder(Wording.printable(study.experiment().name()));
    text.append(" (")
        .append(study.kind())
        .append(")\n\n")
        .append(RateSections.rates(study).plain());
    text.append('\n').append(Wording.printable(finding.headline())).append('\n');
    finding.caveats().forEach(caveat -> text.append(caveat).append('\n'));
    notes.forEach(note -> text.append(Wording.printable(note)).append('\n'));
    return text.toString();
  }
}
