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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works a study's numbers out again from its CSV files, with none of the report's code. */
final class Recount {
  /** Student's t for a two-sided 95 % interval, by the number of values, from a printed table. */
  private static final Map<Integer, Double> STUDENT = Map.of(3, 4.302653, 4, 3.182446);

  /** One measured trial. */
  @SuppressWarnings("ArrayRecordComponent")
  record Run(
      String policy,
      String where,
      String seed,
      double[] rates,
      double joulesPerMegabyte,
      List<Map<String, String>> rows) {}

  /** Two policies' equivalent rates on the seeds that they share. */
  @SuppressWarnings("ArrayRecordComponent")
  record Duel(String where, double[] mine, double[] theirs) {
    double ratio() {
      return mean(mine) / mean(theirs);
    }

    int sign() {
      double[] gaps =
          IntStream.range(0, mine.length).mapToDouble(i -> mine[i] - theirs[i]).toArray();
      double gap = mean(gaps);
      boolean clear =
          Math.abs(gap) > 0.01 * Math.max(mean(mine), mean(theirs))
              && (gaps.length < 3 || Math.abs(gap) > margin(gaps));
      return clear ? (int) Math.signum(gap) : 0;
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

  final List<Map<String, String>> summary;
  final List<Map<String, String>> trials;
  final List<Run> runs = new ArrayList<>();
  private final MadeUpStudy truth;
  private final boolean helpersSwept;

  Recount(Path folder, MadeUpStudy truth) throws IOException {
    this.truth = truth;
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

  double[] equivalents(String policy, String where) {
    return runs(policy, where).stream().mapToDouble(this::equivalent).toArray();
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
      List<Run> mine = sharing(runs(policy, where), runs(baseline(), where));
      if (!mine.isEmpty() && !policy.equals(baseline())) {
        duels.add(
            new Duel(
                where,
                mine.stream().mapToDouble(this::equivalent).toArray(),
                sharing(runs(baseline(), where), mine).stream()
                    .mapToDouble(this::equivalent)
                    .toArray()));
      }
    }
    return duels;
  }

  private static List<Run> sharing(List<Run> some, List<Run> others) {
    return some.stream()
        .filter(run -> others.stream().anyMatch(other -> other.seed().equals(run.seed())))
        .toList();
  }

  /** The mean share of the best equivalent rate, over the cases that measured every policy. */
  double score(String policy) {
    List<Double> shares = new ArrayList<>();
    for (String where : cases()) {
      double best =
          policies().stream()
              .mapToDouble(each -> mean(equivalents(each, where)))
              .reduce(0, Math::max);
      if (best > 0) {
        shares.add(mean(equivalents(policy, where)) / best);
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
