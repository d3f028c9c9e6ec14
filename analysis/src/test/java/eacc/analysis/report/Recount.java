package eacc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works a study's numbers out again from its CSV files, with none of the report's code. */
final class Recount {
  /** Student's t for a two-sided 95 % interval, by the number of values, from a printed table. */
  private static final Map<Integer, Double> STUDENT = Map.of(3, 4.302652729749, 4, 3.182446305284);

  /** One measured trial. */
  @SuppressWarnings("ArrayRecordComponent")
  record Run(
      String policy,
      String where,
      String seed,
      double[] rates,
      double joulesPerMegabyte,
      List<Map<String, String>> rows) {
    boolean unfinished() {
      return rows.get(0).get("status").equals("incomplete");
    }

    /** Until the last file was complete, or the trial's 2 s had passed. */
    double seconds() {
      return unfinished() ? 2 : longest("completion_s");
    }

    double longest(String column) {
      return rows.stream()
          .mapToDouble(row -> number(row, column))
          .filter(Double::isFinite)
          .max()
          .orElse(Double.NaN);
    }
  }

  /** One figure of two policies, on the seeds that have it for both. */
  @SuppressWarnings("ArrayRecordComponent")
  record Pairs(double[] mine, double[] theirs) {
    double ratio() {
      return mean(mine) / mean(theirs);
    }

    Pairs swapped() {
      return new Pairs(theirs, mine);
    }

    boolean close() {
      return Math.abs(mean(mine) - mean(theirs)) <= 0.01 * Math.max(mean(mine), mean(theirs));
    }

    /** From the closed forms of Student's distribution with 2 and 3 degrees of freedom. */
    double pValue() {
      double[] gaps =
          IntStream.range(0, mine.length).mapToDouble(i -> mine[i] - theirs[i]).toArray();
      if (gaps.length < 3 || mean(gaps) == 0) {
        return gaps.length < 3 ? Double.NaN : 1;
      }
      double t = Math.min(1e9, Math.abs(mean(gaps)) / margin(gaps) * STUDENT.get(gaps.length));
      return gaps.length == 3
          ? 1 - t / Math.sqrt(2 + t * t)
          : 1 - 2 / Math.PI * (Math.atan(t / Math.sqrt(3)) + t * Math.sqrt(3) / (3 + t * t));
    }

    /** One end of Fieller's interval: where that of mine - r * theirs stops holding zero. */
    double ratioEnd(int side) {
      double near = ratio();
      double far = near + side * 1e6;
      for (int i = 0; i < 100; i++) {
        double r = (near + far) / 2;
        double[] rest =
            IntStream.range(0, mine.length).mapToDouble(k -> mine[k] - r * theirs[k]).toArray();
        boolean inside = Math.abs(mean(rest)) <= margin(rest);
        near = inside ? r : near;
        far = inside ? far : r;
      }
      return near;
    }
  }

  /**
   * A policy against the baseline in one case.
   *
   * @param gain the figures, the way round in which more is better for the policy
   * @param sign 1 if it is ahead, -1 if it is behind, and else 0
   * @param cutOff whether either has an unfinished file
   */
  record Duel(String where, Pairs gain, int sign, boolean cutOff) {
    double ratio() {
      return gain.ratio();
    }
  }

  final boolean files;
  final List<Map<String, String>> conditions;
  final List<Map<String, String>> summary;
  final List<Map<String, String>> trials;
  final List<Run> runs = new ArrayList<>();
  private final List<Double> pValues = new ArrayList<>();
  private final MadeUpStudy truth;
  private final boolean helpersSwept;

  Recount(Path folder, MadeUpStudy truth) throws IOException {
    this.truth = truth;
    files = truth.files;
    conditions = Sheets.read(folder, "conditions.csv");
    summary = Sheets.read(folder, "summary.csv");
    trials = Sheets.read(folder, "trials.csv");
    helpersSwept = summary.stream().map(row -> row.get("helpers")).distinct().count() > 1;
    List<Map<String, String>> energy = Sheets.read(folder, "energy.csv");
    Map<String, List<Map<String, String>>> byTrial =
        trials.stream()
            .collect(
                Collectors.groupingBy(row -> row.get("trial"), TreeMap::new, Collectors.toList()));
    byTrial.forEach(
        (name, rows) -> {
          if (truth.rates.containsKey(name)) {
            Map<String, String> first = rows.get(0);
            double[] rates = rows.stream().mapToDouble(row -> number(row, "rate_mbps")).toArray();
            assertThat(rates).containsExactly(truth.rates.get(name), within(1e-9));
            String policy = first.get("policy");
            double joules =
                energy.stream()
                    .filter(
                        row ->
                            is(row, policy, where(first))
                                && row.get("seed").equals(first.get("seed")))
                    .filter(
                        row ->
                            row.get("device").startsWith("r")
                                || (row.get("device").startsWith("h")
                                    && !policy.equals("no-cooperation")))
                    .mapToDouble(row -> number(row, "energy_j"))
                    .sum();
            double megabytes =
                rows.stream().mapToDouble(row -> number(row, "delivered_bytes")).sum() / 1e6;
            runs.add(
                new Run(policy, where(first), first.get("seed"), rates, joules / megabytes, rows));
          }
        });
  }

  /** A row's case in words. */
  String where(Map<String, String> row) {
    List<String> parts = new ArrayList<>();
    if (helpersSwept) {
      parts.add(row.get("helpers") + " helpers");
    }
    if (row.containsKey("network.rate")) {
      parts.add("channel rate " + row.get("network.rate"));
    }
    return String.join(", ", parts);
  }

  boolean is(Map<String, String> row, String policy, String where) {
    return row.get("policy").equals(policy) && where(row).equals(where);
  }

  List<String> cases() {
    return summary.stream().map(this::where).distinct().toList();
  }

  List<String> policies() {
    return runs.stream().map(Run::policy).distinct().toList();
  }

  String baseline() {
    List<String> listed = summary.stream().map(row -> row.get("policy")).toList();
    return Stream.of("no-cooperation", "cooperation", "work-stealing", "eacc", "eacc-adaptive")
        .filter(listed::contains)
        .findFirst()
        .orElseThrow();
  }

  List<Run> runs(String policy, String where) {
    return runs.stream()
        .filter(run -> run.policy().equals(policy) && run.where().equals(where))
        .toList();
  }

  List<Map<String, String>> rows(String policy, String where) {
    return summary.stream().filter(row -> is(row, policy, where)).toList();
  }

  double[] figures(String policy, String where) {
    return runs(policy, where).stream().mapToDouble(this::figure).toArray();
  }

  double figure(Run run) {
    return files ? run.seconds() : equivalent(run);
  }

  boolean unfinished(String policy, String where) {
    return runs(policy, where).stream().anyMatch(Run::unfinished);
  }

  double equivalent(Run run) {
    return equivalent(
        run.rates(),
        k ->
            runs.stream()
                .anyMatch(other -> other.where().equals(run.where()) && other.rates()[k] > 0));
  }

  /** Searches for the one rate that gives the counted receivers the utility that they have. */
  double equivalent(double[] rates, IntPredicate counted) {
    int[] places = IntStream.range(0, rates.length).filter(counted).toArray();
    double utility = Arrays.stream(places).mapToDouble(k -> utility(k, rates[k])).sum();
    double low = 0;
    double high = 100;
    for (int i = 0; i < 52; i++) {
      double rate = (low + high) / 2;
      boolean below = Arrays.stream(places).mapToDouble(k -> utility(k, rate)).sum() < utility;
      low = below ? rate : low;
      high = below ? high : rate;
    }
    return low;
  }

  private double utility(int place, double rate) {
    double power = 1 - truth.exponent;
    return truth.weights.get(place) * (power == 0 ? Math.log(rate) : Math.pow(rate, power) / power);
  }

  List<Duel> duels(String policy) {
    List<Duel> duels = new ArrayList<>();
    for (String where : cases()) {
      Pairs figures = pairs(policy, baseline(), where, this::figure);
      if (figures.mine().length > 0 && !policy.equals(baseline())) {
        Pairs gain = files ? figures.swapped() : figures;
        int sign = mean(gain.mine()) > mean(gain.theirs()) ? 1 : -1;
        boolean plain =
            truth.weights.size() == 1
                && where.startsWith("0 helpers")
                && !policy.equals("eacc-adaptive");
        boolean clear =
            !gain.close()
                && (plain || rejected(gain.pValue()))
                && !unfinished(sign > 0 ? policy : baseline(), where);
        duels.add(
            new Duel(
                where,
                gain,
                clear ? sign : 0,
                unfinished(policy, where) || unfinished(baseline(), where)));
      }
    }
    return duels;
  }

  /** Holm's steps: this test, and each with a smaller p-value, must pass its own threshold. */
  private boolean rejected(double pValue) {
    if (pValues.isEmpty()) {
      for (String policy : policies()) {
        for (String where : policy.equals(baseline()) ? List.<String>of() : cases()) {
          pValues.add(pairs(policy, baseline(), where, this::figure).pValue());
        }
      }
    }
    double[] rising =
        pValues.stream().mapToDouble(p -> p).filter(Double::isFinite).sorted().toArray();
    return !Double.isNaN(pValue)
        && IntStream.range(0, rising.length)
            .allMatch(i -> rising[i] > pValue || rising[i] < 0.05 / (rising.length - i));
  }

  Pairs pairs(String policy, String other, String where, ToDoubleFunction<Run> figure) {
    List<double[]> both = new ArrayList<>();
    for (Run mine : runs(policy, where)) {
      runs(other, where).stream()
          .filter(theirs -> theirs.seed().equals(mine.seed()))
          .map(theirs -> new double[] {figure.applyAsDouble(mine), figure.applyAsDouble(theirs)})
          .filter(pair -> Double.isFinite(pair[0] + pair[1]))
          .forEach(both::add);
    }
    return new Pairs(
        both.stream().mapToDouble(pair -> pair[0]).toArray(),
        both.stream().mapToDouble(pair -> pair[1]).toArray());
  }

  private double merit(String policy, String where) {
    if (unfinished(policy, where)) {
      return 0;
    }
    return files ? 1 / mean(figures(policy, where)) : mean(figures(policy, where));
  }

  /**
   * The mean share of the best equivalent rate or speed, over the cases that measured every policy.
   */
  double score(String policy) {
    List<Double> shares = new ArrayList<>();
    for (String where : cases()) {
      double best =
          policies().stream().mapToDouble(each -> merit(each, where)).reduce(0, Math::max);
      if (best > 0) {
        shares.add(merit(policy, where) / best);
      }
    }
    return shares.stream().mapToDouble(share -> share).average().orElse(0);
  }

  static double number(Map<String, String> row, String column) {
    return row.get(column).isEmpty() ? Double.NaN : Double.parseDouble(row.get(column));
  }

  static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  static double margin(double[] values) {
    double mean = mean(values);
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return STUDENT.getOrDefault(values.length, Double.NaN)
        * Math.sqrt(squares / (values.length - 1) / values.length);
  }
}
