package eacc.analysis.report.reading;

import static eacc.analysis.report.reading.Measure.Better.LESS;
import static eacc.analysis.report.reading.Measure.Better.MORE;
import static eacc.analysis.report.reading.Measure.Better.NEITHER;
import static eacc.analysis.report.reading.Measure.Shown.ALL_CHARTS;
import static eacc.analysis.report.reading.Measure.Shown.CHART;
import static eacc.analysis.report.reading.Measure.Shown.COMPARE;
import static eacc.analysis.report.reading.Measure.Shown.CONDITIONS;
import static eacc.analysis.report.reading.Measure.Shown.CUT_OFF;
import static eacc.analysis.report.reading.Measure.Shown.DEVICES;
import static eacc.analysis.report.reading.Measure.Shown.INTERVAL;
import static eacc.analysis.report.reading.Measure.Shown.SUMMARY;
import static eacc.analysis.report.reading.Measure.Shown.TRIALS;
import static eacc.analysis.report.statistics.Censored.exactly;

import eacc.analysis.report.reading.Measure.Better;
import eacc.analysis.report.reading.Measure.Mean;
import eacc.analysis.report.reading.Measure.Scope;
import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.simulator.optimum.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;

/**
 * The table of measures. A row gives a measure's column, words and unit, which way is better, and
 * its value in one trial. Then it says where the measure appears, and how its trials combine if not
 * by their mean. To add a measure, add a row here and its columns to {@code docs/tables.md}.
 */
public final class Measures {
  /** With more receivers than this, only the first have charts of their rates. */
  public static final int RECEIVERS_DRAWN = 4;

  private static final List<Measure> ALL = new ArrayList<>();

  public static final Measure RATE =
      receiver(
              "rate",
              "rate",
              Unit.MBPS,
              MORE,
              (t, d) -> exactly(t.measured() ? d.mbps() : Double.NaN))
          .under(Topic.RATE)
          .in(SUMMARY, TRIALS, COMPARE, ALL_CHARTS)
          .boundBy(row -> row.bound().mbps(row.device()))
          .needs(Likeness.PICTURES);

  public static final Measure DELAY =
      delay("delay_p50", "median delay", Percentiles::p50).in(COMPARE, CHART).costOfGain("delay");

  public static final Measure ORDERED_DELAY =
      delay("ordered_delay_p50", "median delay in order", Percentiles::orderedP50)
          .in(COMPARE)
          .costOfGain("ordered_delay");

  public static final Measure COMPLETION =
      receiver("completion", "completion time", Unit.SECONDS, LESS, (t, d) -> d.completion())
          .under(Topic.COMPLETION)
          .in(SUMMARY, TRIALS, CONDITIONS, INTERVAL, COMPARE, ALL_CHARTS)
          .drawnIf(study -> study.judgedBy().contains(Measures.COMPLETION))
          .boundBy(row -> row.bound().seconds())
          .needs(Likeness.FILES);

  public static final Measure COMPLETED =
      receiver("completed_share", "completed", Unit.SHARE, MORE, (t, d) -> exactly(d.complete()))
          .under(Topic.COMPLETION)
          .in(SUMMARY);

  public static final Measure WAIT =
      receiver("wait", "start-up and stall time", Unit.SECONDS, LESS, (t, d) -> d.waiting())
          .under(Topic.VIDEO)
          .in(SUMMARY, TRIALS, CONDITIONS, INTERVAL, COMPARE, ALL_CHARTS)
          .overDevices(Measures::meanOf)
          .needs(Likeness.CLIPS);

  static {
    delay("delay_p99", "p99 delay", Percentiles::p99);
    delay("ordered_delay_p99", "p99 delay in order", Percentiles::orderedP99);
    receiver("resent", "packets resent", Unit.NONE, LESS, (t, d) -> exactly(d.resent())).in(TRIALS);
    receiver("delivered", "delivered", Unit.BYTES, MORE, (t, d) -> exactly(d.bytes())).in(TRIALS);
    receiver("duplicates", "duplicates", Unit.NONE, LESS, (t, d) -> exactly(d.duplicates()))
        .in(TRIALS);
    receiver("receiver_energy", "energy", Unit.JOULES, LESS, (t, d) -> exactly(d.joules()))
        .in(SUMMARY, INTERVAL);
    receiver("frames", "frame rate", Unit.FRAMES, MORE, (t, d) -> exactly(d.framesPerSecond()))
        .under(Topic.VIDEO)
        .in(SUMMARY, TRIALS, COMPARE, ALL_CHARTS)
        .inEveryTrial();
    receiver("startup", "start-up", Unit.SECONDS, LESS, (t, d) -> exactly(d.startupSeconds()))
        .under(Topic.VIDEO)
        .in(SUMMARY, TRIALS)
        .inEveryTrial();
    receiver("stall", "stalls", Unit.SECONDS, LESS, (t, d) -> d.stalls())
        .under(Topic.VIDEO)
        .in(SUMMARY, TRIALS, CUT_OFF, COMPARE, ALL_CHARTS)
        .inEveryTrial()
        .needs(Likeness.CLIPS);
  }

  public static final Measure TOTAL =
      group("total", "rate of all receivers", Unit.MBPS, MORE, (o, t) -> t.totalMbps())
          .under(Topic.FAIRNESS)
          .in(CONDITIONS, INTERVAL, ALL_CHARTS)
          .drawnIf(study -> study.receivers().size() > RECEIVERS_DRAWN)
          .boundBy(row -> Arrays.stream(row.bound().rates()).sum());

  /** The rate that would give the same utility if every receiver had it. It ranks streams. */
  public static final Measure EQUIVALENT =
      group(
              "equivalent",
              "equivalent rate",
              Unit.MBPS,
              MORE,
              (o, t) -> o.inCase().served().equivalent(t))
          .under(Topic.FAIRNESS)
          .in(TRIALS, CONDITIONS, INTERVAL);

  public static final Measure OF_OPTIMUM =
      group(
              "fraction_of_bound",
              "share of the optimum",
              Unit.SHARE,
              MORE,
              (o, t) -> o.bound().fraction(t))
          .in(TRIALS);

  public static final Measure BACKLOG =
      group("backlog", "backlog", Unit.PACKETS, LESS, (o, t) -> t.backlog())
          .under(Topic.QUEUES)
          .in(SUMMARY, TRIALS, CHART)
          .drawnIf(study -> !study.design().settings().isEmpty());

  /** Of all receivers and helpers, idle ones too. */
  public static final Measure GROUP_ENERGY =
      group("energy", "energy", Unit.JOULES, LESS, (o, t) -> t.groupJoules())
          .in(SUMMARY)
          .remark("of receivers and helpers");

  static {
    group("fairness", "fairness", Unit.JAIN, MORE, (o, t) -> o.utility().fairness(t.rates()))
        .under(Topic.FAIRNESS)
        .in(SUMMARY, CHART)
        .drawnIf(study -> study.receivers().size() > 1)
        .boundBy(row -> row.outcome().utility().fairness(row.bound().rates()));
    group(
            "utility",
            "utility",
            Unit.UTILITY,
            MORE,
            (o, t) -> o.utility().at(o.utility().equivalent(t)))
        .under(Topic.FAIRNESS)
        .in(SUMMARY, TRIALS, CONDITIONS, CHART)
        .drawnIf(study -> study.receivers().size() > 1 || study.design().sweeps("parameters.M"))
        .overTrials(Measures::utilityOfMean)
        .boundBy(row -> row.outcome().utility().value(row.bound().rates()));
    for (String queue : DeviceReading.QUEUES) {
      int place = DeviceReading.QUEUES.indexOf(queue);
      group(queue, queue, Unit.PACKETS, LESS, (o, t) -> t.queues().get(place)).under(Topic.QUEUES);
    }
    for (EnergyUser user : EnergyUser.values()) {
      group(user.label() + "_energy", user.words(), Unit.JOULES, LESS, (o, t) -> t.joules(user))
          .under(Topic.ENERGY)
          .in(CONDITIONS, INTERVAL);
    }
    group(
            "energy",
            "energy per megabyte",
            Unit.JOULES_PER_MB,
            LESS,
            (o, t) -> t.joulesPerMegabyte(d -> d.user() != EnergyUser.SOURCE))
        .in(SUMMARY);
  }

  public static final Measure WORKING_ENERGY =
      group(
              "working_energy",
              "energy per megabyte",
              Unit.JOULES_PER_MB,
              LESS,
              (o, t) -> t.joulesPerMegabyte(d -> d.user().works()))
          .under(Topic.ENERGY)
          .in(CONDITIONS, INTERVAL, COMPARE, ALL_CHARTS)
          .remark("of receivers and working helpers")
          .costOfGain("energy")
          .needs(Likeness.ENERGY_BASIS, Likeness.PICTURES);

  /** It ranks streams where batteries run down. */
  public static final Measure DELIVERED =
      receiver(
              "delivered",
              "delivered volume",
              Unit.MEGABYTES,
              MORE,
              (t, d) -> exactly(t.measured() ? d.bytes() / 1e6 : Double.NaN))
          .under(Topic.ENERGY)
          .in(SUMMARY, CONDITIONS, INTERVAL, ALL_CHARTS)
          .overDevices(values -> exactly(values.stream().mapToDouble(Censored::value).sum()))
          .drawnIf(study -> study.judgedBy().contains(Measures.DELIVERED))
          .boundBy(
              row -> row.device().equals(Measure.GROUP) ? row.bound().megabytes() : Double.NaN);

  /** The group's is that of the receiver whose delivery ended first. */
  public static final Measure LIFETIME =
      add(new Measure(
              Scope.RECEIVER, "lifetime", "lifetime", Unit.SECONDS, MORE, Measures::lifetime))
          .under(Topic.ENERGY)
          .in(SUMMARY, TRIALS, CONDITIONS, ALL_CHARTS)
          .inEveryTrial()
          .drawnIf(study -> study.judgedBy().contains(DELIVERED))
          .remark("until energy ends a receiver's delivery");

  public static final Measure WORK_SHARE =
      device(
              "work_share",
              "share of the work",
              Unit.SHARE,
              NEITHER,
              (t, d) -> d.inputBytes() / t.inputBytes())
          .under(Topic.WORK)
          .in(DEVICES);

  public static final Measure OPTIMUM_WORK_SHARE =
      ofOptimum("optimum_work_share", "the optimum's share of the work", Split::workShare);

  public static final Measure AIRTIME_SHARE =
      device(
              "airtime_share",
              "share of the airtime",
              Unit.SHARE,
              NEITHER,
              (t, d) -> t.usage().airtimeShare(d.device().name()))
          .under(Topic.WORK)
          .in(DEVICES);

  public static final Measure OPTIMUM_AIRTIME_SHARE =
      ofOptimum("optimum_airtime_share", "the optimum's share of the airtime", Split::airtimeShare);

  public static final Measure CHANNEL_BUSY =
      group(
              "channel_busy_fraction",
              "channel busy",
              Unit.SHARE,
              NEITHER,
              (o, t) -> t.usage().channel())
          .in(TRIALS, CONDITIONS);

  public static final Measure ENERGY =
      device("energy", "energy", Unit.JOULES, LESS, (t, d) -> d.joules())
          .under(Topic.ENERGY)
          .in(DEVICES, INTERVAL);

  public static final Measure POWER =
      device("metered_power", "power", Unit.WATTS, LESS, (t, d) -> d.meteredWatts())
          .remark("metered");

  /** At the trial's end. */
  public static final Measure BATTERY =
      device("battery", "battery level", Unit.PERCENT, MORE, (t, d) -> d.endPercent());

  static {
    device("processed", "processed", Unit.BYTES, NEITHER, (t, d) -> d.inputBytes())
        .under(Topic.WORK)
        .in(DEVICES);
    device("busy_fraction", "processor busy", Unit.SHARE, NEITHER, (t, d) -> d.busyFraction())
        .under(Topic.WORK)
        .in(DEVICES);
    device(
            "energy",
            "energy per megabyte",
            Unit.JOULES_PER_MB,
            LESS,
            (t, d) -> t.perMegabyte(d.deliveringJoules()))
        .under(Topic.ENERGY)
        .in(DEVICES);
    device("stopped", "stopped by its rule", Unit.SECONDS, MORE, (t, d) -> d.stoppedSeconds())
        .under(Topic.ENERGY)
        .in(DEVICES)
        .inEveryTrial();
    device("empty", "empty", Unit.SECONDS, MORE, (t, d) -> d.emptySeconds())
        .under(Topic.ENERGY)
        .in(DEVICES)
        .inEveryTrial();
  }

  public static final Measure ON_TIME =
      receiver(
              "on_time_share",
              "share on time",
              Unit.SHARE,
              MORE,
              (t, d) -> exactly(d.tasks().onTimeShare()))
          .under(Topic.TASKS)
          .in(SUMMARY, TRIALS, CONDITIONS, INTERVAL, COMPARE, ALL_CHARTS)
          .overDevices(Measures::meanOf);

  public static final Measure LATENCY =
      latency("latency_mean", "mean latency", TaskFigures::mean)
          .in(CONDITIONS, INTERVAL, ALL_CHARTS)
          .overDevices(Measures::meanOf)
          .inEveryTrial();

  static {
    receiver(
            "unstable_share",
            "unstable trials",
            Unit.SHARE,
            LESS,
            (t, d) -> exactly(d.tasks().unstableShare()))
        .in(SUMMARY, TRIALS);
    latency("latency_p50", "median latency", TaskFigures::p50);
    latency("latency_p99", "p99 latency", TaskFigures::p99);
    receiver("done_share", "done", Unit.SHARE, MORE, (t, d) -> exactly(d.tasks().doneShare()))
        .under(Topic.TASKS)
        .in(SUMMARY, TRIALS);
    receiver("tasks", "throughput", Unit.TASKS, MORE, (t, d) -> exactly(d.tasks().perSecond()))
        .under(Topic.TASKS)
        .in(SUMMARY, TRIALS, COMPARE);
  }

  private Measures() {}

  /** Those that pass the test, in the order of their rows. */
  public static List<Measure> where(Predicate<Measure> test) {
    return ALL.stream().filter(test).toList();
  }

  public static List<Measure> costs() {
    return where(measure -> !measure.costName().isEmpty());
  }

  /** What a policy recorded under this name. */
  public static Measure recorded(String name) {
    return new Measure(
        Scope.DEVICE,
        "policy." + name,
        name,
        Unit.NONE,
        NEITHER,
        (row, trial) -> exactly(row.in(trial).recorded(name).mean()));
  }

  private static Measure group(
      String name,
      String words,
      Unit unit,
      Better better,
      ToDoubleBiFunction<Outcome, TrialFigures> value) {
    return add(
        new Measure(
            Scope.GROUP,
            name,
            words,
            unit,
            better,
            (row, t) -> exactly(value.applyAsDouble(row.outcome(), t))));
  }

  private static Measure receiver(
      String name,
      String words,
      Unit unit,
      Better better,
      BiFunction<TrialFigures, Totals, Censored> value) {
    return add(
        new Measure(
            Scope.RECEIVER, name, words, unit, better, (row, t) -> value.apply(t, row.in(t))));
  }

  private static Measure device(
      String name,
      String words,
      Unit unit,
      Better better,
      ToDoubleBiFunction<TrialFigures, Totals> value) {
    return add(
        new Measure(
            Scope.DEVICE,
            name,
            words,
            unit,
            better,
            (row, t) -> exactly(value.applyAsDouble(t, row.in(t)))));
  }

  private static Measure ofOptimum(
      String name, String words, ToDoubleBiFunction<Split, String> share) {
    Measure.Formula formula =
        (row, t) ->
            exactly(
                row.bound()
                    .split()
                    .map(s -> share.applyAsDouble(s, row.device()))
                    .orElse(Double.NaN));
    return add(new Measure(Scope.DEVICE, name, words, Unit.SHARE, NEITHER, formula))
        .under(Topic.WORK)
        .in(DEVICES);
  }

  private static Measure delay(
      String name, String words, Function<Percentiles, Censored> percentile) {
    return receiver(name, words, Unit.MS, LESS, (t, d) -> percentile.apply(d.delays()))
        .under(Topic.DELAY)
        .in(SUMMARY, TRIALS, CUT_OFF)
        .overTrials(row -> Mean.of(percentile.apply(row.pool().delays(row.device()))))
        .unsteadyIf("still growing", d -> d.delays().p50().cutOff())
        .remark("all seeds' packets together");
  }

  private static Measure latency(String name, String words, Function<TaskFigures, Censored> value) {
    return receiver(name, words, Unit.MS, LESS, (t, d) -> value.apply(d.tasks()))
        .under(Topic.TASKS)
        .in(SUMMARY, TRIALS, COMPARE)
        .unsteadyIf("unstable", d -> d.tasks().unstable());
  }

  private static Measure add(Measure measure) {
    ALL.add(measure);
    return measure;
  }

  /** Random testbeds may differ in their receivers, so there it is the mean of their utilities. */
  private static Mean utilityOfMean(Row row) {
    if (row.outcome().random()) {
      double mean = row.overTestbeds(each -> utilityOfMean(each).value());
      return new Mean(Estimate.exactly(mean), false);
    }
    return new Mean(row.outcome().utility().ofMean(row.outcome().measured()), false);
  }

  /** Where lifetimes are the question, one that outlasts the trial is known to be at least that. */
  private static Censored lifetime(Row row, TrialFigures trial) {
    Totals got = row.in(trial);
    double ended = got.lifetime();
    boolean asked = row.outcome().inCase().judgedBy().equals(DELIVERED);
    return asked && Double.isNaN(ended) ? new Censored(got.seconds(), true) : exactly(ended);
  }

  private static Censored meanOf(List<Censored> values) {
    return new Censored(
        Estimate.of(values, Censored::value).mean(), Censored.greatest(values).cutOff());
  }
}
