package eacc.analysis.report.judging;

import eacc.analysis.model.Expectation;
import eacc.analysis.report.reading.Measure;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Outcome;
import eacc.analysis.report.reading.Row;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import eacc.analysis.report.statistics.Paired;
import eacc.analysis.report.statistics.Ratios;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Whether an expectation held for one receiver in one condition.
 *
 * @param found the figures behind the verdict
 */
public record ExpectationCheck(String claim, State state, String found) {
  /** A bound that is met exactly must not fail by rounding. */
  private static final double SLACK = 1e-9;

  public enum State {
    MET,
    NOT_MET,
    /** Its trials belong to shards that were not given. */
    SKIPPED;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  public boolean unmet() {
    return state == State.NOT_MET;
  }

  public boolean skips() {
    return state == State.SKIPPED;
  }

  /** That every trial succeeded, which a CI system wants to know too. */
  public static ExpectationCheck ofTrials(Study study) {
    String late = study.unfinished() > 0 ? ", and " + study.unfinished() + " ran out of time" : "";
    return of(
        "no trial failed",
        study.failed() + study.unfinished() == 0,
        study.failed() + " of " + study.trials().count() + " trials failed" + late);
  }

  private static ExpectationCheck of(String claim, boolean met, String found) {
    return new ExpectationCheck(claim, met ? State.MET : State.NOT_MET, found);
  }

  public static List<ExpectationCheck> all(Study study) {
    List<ExpectationCheck> verdicts = new ArrayList<>();
    for (Expectation expectation : study.experiment().expectations()) {
      int before = verdicts.size();
      for (Row row : Study.rows(study.sideBySide(), Measure.Scope.RECEIVER)) {
        if (selects(study, expectation, row)) {
          String setting = Wording.with(row.outcome().inCase().label());
          String claim = claim(expectation) + " at " + row.device() + setting;
          verdicts.add(judge(study, expectation, claim, row));
        }
      }
      if (verdicts.size() == before) {
        String where =
            expectation.where().entrySet().stream()
                .map(e -> ", " + e.getKey() + " " + e.getValue())
                .collect(Collectors.joining());
        verdicts.add(
            of(
                claim(expectation),
                false,
                "no condition has policy " + expectation.policy() + where));
      }
    }
    return verdicts;
  }

  private static boolean selects(Study study, Expectation expectation, Row row) {
    for (Map.Entry<String, String> wanted : expectation.where().entrySet()) {
      boolean matches =
          wanted.getKey().equals("receiver")
              ? wanted.getValue().equals(row.device())
              : study.design().factors().stream()
                  .anyMatch(
                      f ->
                          f.name().equals(wanted.getKey())
                              && f.valueOf(row.outcome().condition()).equals(wanted.getValue()));
      if (!matches) {
        return false;
      }
    }
    return row.outcome().policy().equals(expectation.policy());
  }

  private static ExpectationCheck judge(
      Study study, Expectation expectation, String claim, Row row) {
    String base = expectation.relativeTo();
    double mean = Measures.RATE.mean(row).value();
    double unit = 1;
    boolean unrun = row.outcome().trials().isEmpty();
    if ("optimum".equals(base)) {
      unit = row.overTestbeds(ExpectationCheck::optimum);
      if (Double.isNaN(unit) && !Double.isNaN(mean)) {
        return of(claim, false, "there is no optimum: " + row.bound().reason().orElse(""));
      } else if (row.outcome().random() && !Double.isNaN(mean)) {
        Estimate share =
            Estimate.of(row.testbeds(), r -> Measures.RATE.mean(r).value() / optimum(r));
        return onTestbeds(
            expectation,
            claim,
            share.mean(),
            "the mean of " + Wording.count(share.count(), "testbed"));
      }
    } else if (base != null) {
      Optional<Outcome> rival = row.outcome().inCase().under(base);
      if (rival.isEmpty()) {
        return of(claim, false, "the experiment does not run " + base);
      }
      Ratio ratio = Ratio.of(Measures.RATE, row, rival.get().at(row.device()));
      if (ratio.geometric() && !ratio.seeds().bySeed().isEmpty()) {
        return onTestbeds(expectation, claim, ratio.seeds());
      }
      Paired paired = ratio.paired();
      mean = paired.first().mean();
      unit = paired.second().mean();
      unrun = row.outcome().failed() + rival.get().failed() == 0;
    }
    if (Double.isNaN(mean + unit)) {
      return unrun && study.results().shardsMissing()
          ? new ExpectationCheck(claim, State.SKIPPED, "its trials are in other shards")
          : of(claim, false, "no successful trials to judge by");
    }
    String found =
        Wording.brief(mean)
            + (base == null ? "" : " against " + Wording.brief(unit))
            + " Mbps"
            + (base != null && unit > 0 ? ", " + Wording.fixed(mean / unit, 3) + " times" : "");
    return of(claim, holds(expectation, mean, unit), found);
  }

  private static double optimum(Row row) {
    return row.bound().paperMbps(row.device());
  }

  /** A single ratio of 0 makes the true geometric mean 0, and an infinite one makes it infinite. */
  private static ExpectationCheck onTestbeds(Expectation expectation, String claim, Ratios ratios) {
    if (ratios.zeros() > 0 && expectation.atLeast() != null) {
      return of(claim, false, "it got nothing on " + Wording.count(ratios.zeros(), "testbed"));
    } else if (ratios.infinities() > 0 && expectation.atMost() != null) {
      return of(
          claim,
          false,
          expectation.relativeTo()
              + " got nothing on "
              + Wording.count(ratios.infinities(), "testbed"));
    }
    Estimate mean = ratios.geometricMean();
    if (!mean.known()) {
      double ratio = ratios.least().orElseThrow().getValue();
      return onTestbeds(
          expectation, claim, ratio, "since one of the two got nothing on every testbed");
    }
    return onTestbeds(
        expectation,
        claim,
        mean.mean(),
        "the geometric mean of " + Wording.count(mean.count(), "testbed"));
  }

  private static ExpectationCheck onTestbeds(
      Expectation expectation, String claim, double ratio, String method) {
    return of(
        claim,
        holds(expectation, ratio, 1),
        (Double.isInfinite(ratio) ? "infinitely many" : Wording.fixed(ratio, 3))
            + " times, "
            + method);
  }

  private static boolean holds(Expectation expectation, double mean, double unit) {
    Double least = expectation.atLeast();
    Double most = expectation.atMost();
    // Zero is at least any multiple of zero, but whoever expects a gain does not mean that.
    boolean noGain = least != null && least > 1 && mean == 0;
    return !noGain
        && (least == null || mean >= least * unit - SLACK)
        && (most == null || mean <= most * unit + SLACK);
  }

  private static String claim(Expectation expectation) {
    List<String> bounds = new ArrayList<>();
    Optional.ofNullable(expectation.atLeast())
        .ifPresent(bound -> bounds.add("at least " + Wording.exact(bound)));
    Optional.ofNullable(expectation.atMost())
        .ifPresent(bound -> bounds.add("at most " + Wording.exact(bound)));
    String base = expectation.relativeTo();
    return expectation.policy()
        + " is "
        + Wording.list(bounds)
        + (base == null ? " Mbps" : " times " + (base.equals("optimum") ? "the optimum" : base));
  }
}
