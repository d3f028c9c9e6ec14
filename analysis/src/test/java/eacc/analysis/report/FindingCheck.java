package eacc.analysis.report;

import static eacc.analysis.report.Recount.margin;
import static eacc.analysis.report.Recount.mean;
import static eacc.analysis.report.Recount.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.analysis.report.Recount.Duel;
import eacc.analysis.report.Recount.Pairs;
import eacc.analysis.report.Recount.Run;
import eacc.analysis.report.judging.Caveat;
import eacc.analysis.report.judging.Finding;
import eacc.analysis.report.judging.Finding.Standing;
import eacc.analysis.report.judging.Gain;
import eacc.analysis.report.judging.Lead;
import eacc.analysis.report.reading.Measures;
import eacc.analysis.report.reading.Wording;
import eacc.analysis.report.statistics.Estimate;
import eacc.runner.plugin.Policies;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Checks a finding against a {@link Recount}: first as data, then that its words say the same. */
record FindingCheck(Recount data, Finding finding, String text) {
  void run() {
    assertThat(finding.ranking()).extracting(Standing::policy).hasSameElementsAs(data.policies());
    double above = 1;
    for (Standing standing : finding.ranking()) {
      double score = data.score(standing.policy());
      near(Double.isNaN(standing.score()) ? 0 : standing.score(), score);
      assertThat(score).isLessThanOrEqualTo(above + 1e-9);
      above = score;
      List<Duel> duels = data.duels(standing.policy());
      assertThat(standing.gains())
          .extracting(gain -> gain.label())
          .hasSameElementsAs(duels.stream().map(Duel::where).toList());
      duels.forEach(duel -> gain(standing, duel));
      if (!duels.isEmpty()) {
        words(standing, duels);
      }
    }
    leaders();
    caveats();
    assertThat(text).doesNotContain("NaN", "Infinity", " - ");
  }

  private void gain(Standing standing, Duel duel) {
    Gain gain =
        standing.gains().stream()
            .filter(g -> g.label().equals(duel.where()))
            .findFirst()
            .orElseThrow();
    assertThat(gain.lead())
        .isEqualTo(List.of(Lead.BEHIND, Lead.UNCLEAR, Lead.AHEAD).get(duel.sign() + 1));
    if (duel.cutOff()) {
      assertThat(gain.ratio().known()).isFalse();
    } else {
      ratio(gain.ratio(), duel.gain());
    }
    ratio(gain.cost(Measures.DELAY), delays(gain));
    ratio(
        gain.cost(Measures.WORKING_ENERGY),
        data.pairs(standing.policy(), data.baseline(), duel.where(), Run::joulesPerMegabyte));
  }

  private Pairs delays(Gain gain) {
    return data.pairs(
        gain.outcome().policy(), data.baseline(), gain.label(), run -> run.longest("delay_p50_ms"));
  }

  private static void ratio(Estimate found, Pairs pairs) {
    // The recount's search for an equivalent rate comes close to zero, and does not reach it.
    if (!(mean(pairs.theirs()) > 1e-9)) {
      assertThat(found.known()).isFalse();
      return;
    }
    near(found.mean(), pairs.ratio());
    assertThat(found.hasInterval()).isEqualTo(margin(pairs.theirs()) < mean(pairs.theirs()));
    if (found.hasInterval()) {
      assertThat(found.low())
          .isCloseTo(
              pairs.ratioEnd(-1), within(1e-3 * found.margin() + 1e-5 * pairs.ratio() + 1e-9));
      assertThat(found.high())
          .isCloseTo(
              pairs.ratioEnd(1), within(1e-3 * found.margin() + 1e-5 * pairs.ratio() + 1e-9));
    }
  }

  private void words(Standing standing, List<Duel> duels) {
    String policy = standing.policy();
    long won = duels.stream().filter(duel -> duel.sign() > 0).count();
    long lost = duels.stream().filter(duel -> duel.sign() < 0).count();
    Duel first = duels.get(0);
    List<String> lines = text.lines().toList();
    if (duels.size() > 1) {
      assertThat(
              lines.stream()
                  .anyMatch(
                      line -> line.startsWith(policy + " lost to " + data.baseline() + " with ")))
          .isEqualTo(lost > 0);
    }
    String start;
    if (finding.leaders().size() > 1 && finding.leaders().contains(standing)) {
      assertThat(lines.get(0)).contains(policy, " tie");
      return;
    } else if (won + lost == 0) {
      start = "No clear winner between " + policy + " and " + data.baseline() + ".";
    } else if (duels.size() > 1) {
      start =
          "%s beat %s in %s of %s cases%s"
              .formatted(
                  policy,
                  data.baseline(),
                  won,
                  duels.size(),
                  lost > 0 ? " and lost in " + lost : "");
    } else if (data.files
        || Math.min(mean(first.gain().mine()), mean(first.gain().theirs())) < 1e-9) {
      start = policy + (won > 0 ? " beat " : " lost to ") + data.baseline();
    } else {
      start =
          policy
              + " delivered "
              + Wording.brief(standing.gains().get(0).ratio().mean())
              + " times ";
    }
    assertThat(lines).anyMatch(line -> line.startsWith(start));
    duels.stream()
        .filter(
            duel ->
                lines.stream()
                    .anyMatch(
                        line ->
                            line.startsWith(policy + " gained most with " + duel.where() + ".")))
        .forEach(
            best ->
                assertThat(duels)
                    .allMatch(
                        other ->
                            best.sign() > 0
                                && (other.sign() <= 0
                                    || other.ratio() <= best.ratio() + 1e-9
                                    || best.ratio() > 1e9)));
  }

  /** Policies that are named together are within 1 % in every case, and one of them is the best. */
  private void leaders() {
    List<Double> shares = new ArrayList<>();
    for (Standing leader : finding.leaders()) {
      String best = finding.ranking().get(0).policy();
      for (String where : data.cases()) {
        Pairs pairs = data.pairs(best, leader.policy(), where, data::figure);
        assertThat(
                best.equals(leader.policy())
                    || pairs.mine().length == 0
                    || (pairs.close() && !data.unfinished(leader.policy(), where)))
            .isTrue();
        shares.add(shareOfOptimum(leader.policy(), where));
      }
    }
    shares.removeIf(share -> !Double.isFinite(share));
    assertThat(finding.ofOptimum()).hasSameSizeAs(shares);
    for (int i = 0; i < shares.size(); i++) {
      near(finding.ofOptimum().get(i), shares.get(i));
    }
  }

  private void caveats() {
    applies(
        Caveat.STARVED,
        data.trials.stream().filter(row -> row.get("rate_mbps").equals("0")),
        " got nothing under ");
    applies(Caveat.UNFINISHED, having("incomplete"), share("incomplete") + " ran out of time");
    applies(Caveat.FAILED, having("device-lost"), share("device-lost") + " failed");
    applies(Caveat.HELD_BACK, heldBack().stream(), "M and Rmax may hold eacc back");
    applies(
        Caveat.FEW_SEEDS,
        conditions(figures -> figures.length > 0 && figures.length < 3),
        "fewer than three seeds");
    applies(
        Caveat.NO_SPREAD,
        conditions(figures -> margin(figures) < 1e-6 * Math.max(1e-3, mean(figures))),
        "the seeds did not differ, so");
  }

  /** A caveat is of exactly the conditions of these rows, and is worded if there are any. */
  private void applies(Caveat caveat, Stream<Map<String, String>> rows, String words) {
    List<String> expected = rows.map(row -> row.get("policy") + data.where(row)).toList();
    assertThat(finding.caveats().getOrDefault(caveat, List.of()))
        .as("%s", caveat)
        .extracting(outcome -> outcome.policy() + outcome.inCase().label())
        .hasSameElementsAs(expected);
    assertThat(text.contains(words)).as(words).isEqualTo(!expected.isEmpty());
  }

  private Stream<Map<String, String>> conditions(Predicate<double[]> test) {
    return data.conditions.stream()
        .filter(row -> test.test(data.figures(row.get("policy"), data.where(row))));
  }

  private Stream<Map<String, String>> having(String status) {
    return data.trials.stream().filter(row -> row.get("status").equals(status));
  }

  private String share(String status) {
    return Wording.share(
        having(status).map(row -> row.get("trial")).distinct().count(),
        data.trials.stream().map(row -> row.get("trial")).distinct().count(),
        "trial");
  }

  private double shareOfOptimum(String policy, String where) {
    if (data.files) {
      double soonest =
          data.conditions.stream()
              .filter(row -> data.is(row, policy, where))
              .mapToDouble(row -> number(row, "optimum_completion_s"))
              .sum();
      return data.unfinished(policy, where)
          ? Double.NaN
          : soonest / mean(data.figures(policy, where));
    }
    String column = Policies.mayRelay(policy) ? "optimum_relaying_mbps" : "optimum_mbps";
    double[] best =
        data.rows(policy, where).stream().mapToDouble(row -> number(row, column)).toArray();
    double got =
        mean(
            data.runs(policy, where).stream()
                .mapToDouble(run -> data.equivalent(run.rates(), k -> best[k] > 0))
                .toArray());
    return got / data.equivalent(best, k -> best[k] > 0);
  }

  /**
   * The rows whose flow limit is below the optimum, or below what any policy got there, and bites.
   */
  private List<Map<String, String>> heldBack() {
    return data.summary.stream()
        .filter(row -> !row.get("rate_mbps").isEmpty())
        .filter(row -> !(shareOfOptimum(row.get("policy"), data.where(row)) >= 0.98))
        .filter(
            row ->
                data.summary.stream()
                    .filter(
                        other ->
                            data.where(other).equals(data.where(row))
                                && other.get("receiver").equals(row.get("receiver")))
                    .flatMapToDouble(
                        other ->
                            DoubleStream.of(
                                number(other, "rate_mbps"), number(other, "optimum_mbps")))
                    .anyMatch(rate -> rate > 1.01 * number(row, "flow_limit_mbps")))
        .toList();
  }

  private static void near(double found, double expected) {
    assertThat(found).isCloseTo(expected, within(1e-9 + 2e-5 * Math.abs(expected)));
  }
}
