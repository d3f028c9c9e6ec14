package eacc.analysis.report.pages;

import eacc.analysis.report.chart.Chart;
import eacc.analysis.report.figures.Figure;
import eacc.analysis.report.figures.GainFigures;
import eacc.analysis.report.figures.StudyFigures;
import eacc.analysis.report.figures.TestbedFigures;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.judging.Ratio;
import eacc.analysis.report.judging.Verdict;
import eacc.analysis.report.reading.Factor;
import eacc.analysis.report.reading.LimitCounts;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Topic;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.tables.DataTables.Recorded;
import eacc.analysis.report.tables.Overview;
import eacc.analysis.report.tables.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The sections of a study's page that show its measures. */
public final class StudySections {
  private static final int MOST_RECORDED_DRAWN = 4;

  private final Study study;
  private final List<Gain> gains;
  private final Overview tables;
  private final StudyFigures figures;
  private final List<Figure> ofGains;

  public StudySections(Study study, List<Gain> gains) {
    this.study = study;
    this.gains = gains;
    this.tables = new Overview(study);
    this.figures = new StudyFigures(study);
    this.ofGains = new GainFigures(study, gains).all();
  }

  /** In the order of the topics. Some may be empty. */
  public List<PageSection> all() {
    List<PageSection> sections = new ArrayList<>();
    for (Topic topic : Topic.values()) {
      if (topic == Topic.RATE) {
        sections.addAll(
            study.summarised()
                ? List.of(gain(), section(topic), limits(), comparisons())
                : List.of(overTime(), section(topic), gain(), limits(), comparisons()));
      } else {
        sections.add(section(topic));
      }
    }
    sections.add(recorded());

    return sections;
  }

  /** Those of the page's figures that a paper would print. */
  public List<Figure> forPaper(List<Figure> all) {
    return study.summarised() && !ofGains.isEmpty() ? ofGains : all;
  }

  /** The figure that stands for the study in an index: of what ranks its policies. */
  public List<Figure> lead(List<Figure> all) {
    if (study.summarised()) {
      return ofGains.stream().limit(1).toList();
    }
    List<String> columns = study.judgedBy().stream().map(m -> m.atReceiver().column()).toList();
    return all.stream()
        .filter(
            figure ->
                figure.picture() instanceof Chart chart
                    && columns.contains(chart.y().column())
                    && (study.design().settings().isEmpty()
                        || !chart.x().column().equals("time_s")))
        .limit(1)
        .toList();
  }

  private PageSection section(Topic topic) {
    String title = topic.title;
    List<PageTable> listings = new ArrayList<>();
    if (topic == Topic.RATE) {
      title += " by " + Wording.list(study.design().sweeps().stream().map(Factor::words).toList());
      listings.add(new PageTable("Rates", tables.rates(), "summary.csv"));
    }
    tables
        .of(topic, Measure.Scope.GROUP)
        .ifPresent(t -> listings.add(new PageTable("By condition", t, "conditions.csv")));
    tables
        .of(topic, Measure.Scope.RECEIVER)
        .ifPresent(t -> listings.add(new PageTable("By receiver", t, "summary.csv")));
    tables
        .of(topic, Measure.Scope.DEVICE)
        .ifPresent(t -> listings.add(new PageTable("By device", t, "devices.csv")));
    return new PageSection(title, List.of(topic.explanation), figures.of(topic), listings);
  }

  private PageSection overTime() {
    return PageSection.of(
        "Rate over time",
        "Distinct processed payload handed to the application, averaged over the seeds. A large study is drawn in part; over-time.csv has all the curves.",
        figures.ratesOverTime());
  }

  private PageSection gain() {
    List<PageTable> listings = new ArrayList<>();
    if (study.design().upright().isPresent() && !gains.isEmpty()) {
      listings.add(
          new PageTable("By policy; " + Verdict.BRACKETS, tables.byPolicy(gains), "gains.csv"));
    }
    if (study.random()) {
      listings.add(new PageTable("Over the testbeds", tables.overTestbeds(gains), "gains.csv"));
    }
    if (gains.isEmpty()) {
      return new PageSection("Share of the optimum", List.of(), ofGains, listings);
    }
    listings.add(
        new PageTable(
            "Gain and its cost",
            tables.gains(gains).text("lead", g -> g.lead().label()),
            "gains.csv"));
    return new PageSection(
        "Gain over " + study.design().baselineLabel(),
        List.of(
            tables.gainMethod() + "." + gains.get(0).bufferWarning(),
            "Whether a policy leads is tested for all rows together, with Holm's correction. Each interval stands alone."),
        ofGains,
        listings);
  }

  private PageSection limits() {
    Table<Outcome> table =
        new Table<>(study.sideBySide())
            .keysInWords(study.design().columns(), outcome -> outcome)
            .figure("of optimum", outcome -> Wording.percent(outcome.bound().fraction()))
            .text("limited by", outcome -> LimitCounts.of(outcome).words());
    if (study.has(Measures.CHANNEL_BUSY)) {
      table.figure(
          Measures.CHANNEL_BUSY.words,
          outcome -> Wording.percent(Measures.CHANNEL_BUSY.mean(outcome.group()).value()));
    }
    return PageSection.of(
        "What limits the rate",
        "The limit is the resource that was full: processors, the channel, links from the source, or energy credits. It is the policy if most of the work was done by devices with room to spare. Where trials differ, each limit has its count. A policy can also fill a resource to little purpose, so compare each device's shares with the optimum's. Airtime is known only where eacc imitates the channel.",
        new TestbedFigures(study).all(),
        new PageTable("Limits", table, "conditions.csv"));
  }

  private PageSection comparisons() {
    Table<Ratio> table =
        new Table<>(Ratio.ofRates(study))
            .labelledKeys(study.design().columns(), c -> c.first().outcome())
            .text("against", c -> c.second().outcome().label())
            .text("receiver", Ratio::device)
            .number("seeds", c -> c.paired().difference().count())
            .spanned("difference (Mbps)", c -> c.paired().difference())
            .spanned("ratio", Ratio::estimate);
    return PageSection.of(
        "Policies pair by pair",
        "Each pair's %ss are compared at each receiver, on the seeds that measured both. Each interval stands alone: none is widened for the number of pairs."
            .formatted(study.words(Measures.RATE)),
        List.of(),
        new PageTable("Paired comparisons", table, "comparisons.csv"));
  }

  private PageSection recorded() {
    List<Recorded> rows = Recorded.all(study.sideBySide());
    Table<Recorded> table =
        new Table<>(rows)
            .labelledKeys(study.design().columns(), r -> r.row().outcome())
            .text("device", r -> r.row().device())
            .text("measurement", Recorded::name)
            .figure("mean", r -> Wording.brief(r.mean()))
            .figure("values", r -> Wording.fixed(r.count(), 0))
            .figure("NaN or infinite", r -> String.valueOf(r.notFinite()));
    return PageSection.of(
        "The policies' own measurements",
        "What each policy recorded, in its own units. A mean is of the finite values after the warm-up; samples.csv.gz has every sample.",
        rows.stream()
            .map(r -> Map.entry(r.name(), r.row().device()))
            .distinct()
            .limit(MOST_RECORDED_DRAWN)
            .flatMap(named -> figures.recorded(named.getKey(), named.getValue()).stream())
            .toList(),
        new PageTable("Measurements", table, "measurements.csv"));
  }
}
