package eacc.analysis.report.reading;

import eacc.analysis.report.statistics.Censored;
import eacc.analysis.report.statistics.Estimate;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Something that each trial gives a number for. {@link Measures} declares them all; tables, charts,
 * {@code compare} and the finding know a measure only through this class.
 */
public final class Measure {
  /** Stands in place of a device's name for the whole group. */
  public static final String GROUP = "";

  /** What has one value of the measure. */
  public enum Scope {
    GROUP,
    RECEIVER,
    DEVICE
  }

  enum Better {
    MORE,
    LESS,
    NEITHER
  }

  /** Where a measure appears, besides the page's table of its topic. */
  public enum Shown {
    SUMMARY,
    TRIALS,
    CONDITIONS,
    DEVICES,
    /** Its mean has the columns {@code ci_low} and {@code ci_high}. */
    INTERVAL,
    /** It has a column that marks a lower bound. Without one, a lower bound is left empty. */
    CUT_OFF,
    /** In {@code eacc compare}. */
    COMPARE,
    /** Drawn along the main sweep. */
    CHART,
    /** Drawn along every swept setting. */
    ALL_CHARTS
  }

  /** A condition's value, which is only a lower bound if it is cut off. */
  public record Mean(Estimate estimate, boolean cutOff) {
    public static final Mean UNKNOWN = of(Censored.exactly(Double.NaN));

    public static Mean of(Censored number) {
      return new Mean(Estimate.exactly(number.value()), number.cutOff());
    }

    public double value() {
      return estimate.mean();
    }

    public boolean lowerBound() {
      return cutOff && estimate.known();
    }

    public Censored censored() {
      return new Censored(value(), cutOff);
    }

    /** Unknown if it is cut off, since the other trials alone would flatter. */
    public Estimate exact() {
      return cutOff ? UNKNOWN.estimate : estimate;
    }
  }

  interface Formula {
    Censored of(Row row, TrialFigures trial);
  }

  public final String name;
  public final String words;
  public final Unit unit;
  public final Scope scope;
  private final Better better;
  private final Formula formula;

  // Only a measure's row sets these.
  private final Set<Shown> shown = EnumSet.noneOf(Shown.class);
  private @Nullable Topic topic;
  private String remark = "";
  private String cost = "";
  private boolean inEveryTrial;
  private String unsteadyWord = "";
  private Predicate<Totals> unsteady = totals -> false;
  private Function<Row, Mean> trials = this::mean;
  private Function<List<Censored>, Censored> devices = this::worst;
  private ToDoubleFunction<Row> optimum = row -> Double.NaN;
  private Predicate<Study> worthDrawing = study -> true;
  private List<Likeness> needs = List.of();

  Measure(Scope scope, String name, String words, Unit unit, Better better, Formula formula) {
    this.scope = scope;
    this.name = name;
    this.words = words;
    this.unit = unit;
    this.better = better;
    this.formula = formula;
  }

  Measure in(Shown... places) {
    shown.addAll(List.of(places));
    return this;
  }

  /** Its section of the page. */
  Measure under(Topic section) {
    topic = section;
    return this;
  }

  /** What its charts must say of it. */
  Measure remark(String text) {
    remark = text;
    return this;
  }

  /** Makes it a cost of each gain, with the column {@code NAME_ratio} in {@code gains.csv}. */
  Measure costOfGain(String ratioName) {
    cost = ratioName;
    return this;
  }

  /** It has no mean if some trial lacks it, since the others alone would flatter. */
  Measure inEveryTrial() {
    inEveryTrial = true;
    return this;
  }

  /** Where a value that is cut off says nothing of the long run, and what a reader sees instead. */
  Measure unsteadyIf(String word, Predicate<Totals> test) {
    unsteadyWord = word;
    unsteady = test;
    return this;
  }

  /** How trials combine, if not by their mean. */
  Measure overTrials(Function<Row, Mean> combination) {
    trials = combination;
    return this;
  }

  /** How the receivers' or devices' values give the group's, if that is not the worst of them. */
  Measure overDevices(Function<List<Censored>, Censored> combination) {
    devices = combination;
    return this;
  }

  Measure boundBy(ToDoubleFunction<Row> best) {
    optimum = best;
    return this;
  }

  Measure drawnIf(Predicate<Study> test) {
    worthDrawing = test;
    return this;
  }

  /** What two conditions must have in common for their values to be compared. */
  Measure needs(Likeness... likenesses) {
    needs = List.of(likenesses);
    return this;
  }

  public String column() {
    return name + unit.suffix;
  }

  /** What judges one receiver, where this measure judges the group. */
  public Measure atReceiver() {
    return scope == Scope.RECEIVER ? this : Measures.RATE;
  }

  public boolean lessIsBetter() {
    return better == Better.LESS;
  }

  public boolean isIn(Shown place) {
    return shown.contains(place);
  }

  public boolean isUnder(Topic section) {
    return topic == section;
  }

  public boolean charted() {
    return isIn(Shown.CHART) || isIn(Shown.ALL_CHARTS);
  }

  public boolean drawn(Study study) {
    return charted() && worthDrawing.test(study);
  }

  public String remark() {
    return remark;
  }

  /** Empty unless it is a cost of each gain. */
  public String costName() {
    return cost;
  }

  /** Its value in one of the row's trials; NaN if it is unknown. */
  public Censored of(Row inCondition, TrialFigures trial) {
    Row row = inCondition.on(trial);
    if (scope != Scope.GROUP && row.device().equals(GROUP)) {
      return devices.apply(
          row.outcome().rows(scope).stream().map(each -> of(each, trial)).toList());
    }
    return scope == Scope.GROUP || row.exists()
        ? formula.of(row, trial)
        : Censored.exactly(Double.NaN);
  }

  /** The mean of the measured trials, with each seed as one observation. */
  public Mean mean(Row row) {
    List<Censored> values =
        row.outcome().measured().stream()
            .filter(trial -> row.device().equals(GROUP) || row.on(trial).exists())
            .map(trial -> of(row, trial))
            .toList();
    Estimate mean = Estimate.of(values, Censored::value);
    return inEveryTrial && mean.count() < values.size()
        ? Mean.UNKNOWN
        : new Mean(mean, values.stream().anyMatch(Censored::cutOff));
  }

  /** The value that a report gives for the condition. Tests of a difference use {@link #mean}. */
  public Mean combined(Row row) {
    return trials.apply(row);
  }

  /** Such as {@code unstable}, if the value only shows how long the trials were; or else empty. */
  public String unsteady(Row row) {
    List<Row> rows = row.device().equals(GROUP) ? row.outcome().receivers() : List.of(row);
    boolean found =
        rows.stream()
            .anyMatch(each -> each.totals().anyMatch(unsteady) && !combined(each).exact().known());
    return found ? unsteadyWord : "";
  }

  /** Its {@link #combined} value, for a person. */
  public String text(Row row) {
    String word = unsteady(row);
    return word.isEmpty() ? Wording.brief(combined(row), unit) : word;
  }

  public Map<Long, Double> bySeed(Row row) {
    return row.outcome().measured().stream()
        .collect(Collectors.toMap(trial -> trial.id().seed(), trial -> of(row, trial).value()));
  }

  /** The best value that the row's policy could reach; NaN if there is none. */
  public double optimum(Row row) {
    return row.overTestbeds(optimum);
  }

  /** Why its values in two conditions are not of one thing; empty if they are. */
  public Optional<String> unlike(Outcome outcome, Outcome base) {
    return needs.stream().flatMap(need -> need.lacking(outcome, base).stream()).findFirst();
  }

  private Censored worst(List<Censored> values) {
    if (better != Better.MORE) {
      return Censored.greatest(values);
    }
    return values.stream().min(Comparator.comparingDouble(Censored::value)).orElseThrow();
  }
}
