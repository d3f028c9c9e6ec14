package eacc.analysis.report;

import static eacc.analysis.report.Recount.margin;
import static eacc.analysis.report.Recount.mean;
import static eacc.analysis.report.Recount.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eacc.analysis.report.Recount.Duel;
import eacc.analysis.report.Recount.Pairs;
import eacc.analysis.report.Recount.Run;
import eacc.runner.plugin.Policies;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Checks a finding's sentences against a {@link Recount}. One that it does not know fails. */
final class SentenceCheck {
  private final Recount data;
  private final Map<Pattern, Consumer<Matcher>> forms = new LinkedHashMap<>();

  /** In a form, P is a policy, N a number, and W an optional " with CASE". Each is a group. */
  SentenceCheck(Recount data) {
    this.data = data;
    form("No trial has given a rate", m -> assertThat(data.runs).isEmpty());
    form(
        "No clear winner between P and P",
        m -> assertThat(headline(m)).isNotEmpty().allMatch(duel -> duel.sign() == 0));
    form(
        "P beat P in N of N cases(?: and lost in N)?(?:, with (?:a gain of )?(.+) (?:times its (?:equivalent )?rate|on its completion time))?",
        this::sweepHeadline);
    form(
        "(.+) tie(?:, with (?:a gain of )?(.+) (?:times the (?:equivalent )?rate|on the completion time) of P)?",
        this::tie);
    form(
        "P had a completion time of (?:from )?(at least )?N s(?: \\((.+)\\))?W",
        this::aloneWithFiles);
    form(
        "P delivered N times the (?:equivalent )?rate of P(?: \\((.+)\\))?W",
        m -> {
          Duel duel = only(headline(m.group(1), m.group(3)), m.group(5));
          assertThat(duel.sign()).isNotZero();
          near(m.group(2), duel.ratio());
          interval(m.group(4), duel.gain());
        });
    form(
        "P (beat|lost to) PW: (.+)",
        m -> {
          Duel duel = only(headline(m.group(1), m.group(3)), m.group(4));
          assertThat(duel.sign()).isEqualTo(m.group(2).equals("beat") ? 1 : -1);
          account(m.group(1), duel, m.group(5), false);
        });
    form(
        "P delivered from N Mbps(?: in all)?W up to N Mbps(?: in all)?W",
        m -> {
          DoubleSummaryStatistics all =
              data.cases().stream()
                  .mapToDouble(where -> mean(totals(m.group(1), where)))
                  .filter(Double::isFinite)
                  .summaryStatistics();
          near(m.group(2), all.getMin(), mean(totals(m.group(1), m.group(3))));
          near(m.group(4), all.getMax(), mean(totals(m.group(1), m.group(5))));
        });
    form("P delivered N Mbps(?: in all)?(?: \\((.+)\\))?W", this::aloneHeadline);
    form(
        "Ranked by (?:utility, as a share of the best (?:equivalent )?rate|completion time, with the best as 100%): (.+)",
        this::ranking);
    form(
        "P against P: ahead in N, behind in N and not clearly apart in N of N cases",
        m -> {
          List<Duel> duels = duels(m.group(1), m.group(2));
          near(m.group(3), having(duels, 1).size());
          near(m.group(4), having(duels, -1).size());
          near(m.group(5), having(duels, 0).size());
          near(m.group(6), duels.size());
        });
    form(
        "P against PW: (.+)",
        m ->
            account(m.group(1), only(duels(m.group(1), m.group(2)), m.group(3)), m.group(4), true));
    form("P is furthest (ahead|behind)W: (.+)", this::extreme);
    form(
        "P loses to PW: (.+)",
        m ->
            account(
                m.group(1),
                only(having(duels(m.group(1), m.group(2)), -1), m.group(3)),
                m.group(4),
                true));
    form(
        "P loses to PW",
        m ->
            named(
                m.group(3),
                having(duels(m.group(1), m.group(2)), -1).stream().map(Duel::where).toList()));
    form(
        "The gain of P is (.+)",
        m -> {
          for (String step : m.group(2).split("; ", -1)) {
            String[] parts = step.split(" with ", -1);
            range(
                parts[0],
                data.duels(m.group(1)).stream()
                    .filter(duel -> List.of(duel.where().split(", ", -1)).contains(parts[1]))
                    .toList());
          }
        });
    form("(r\\d) got nothing under P in N of N trials?W: (.+)", this::starved);
    form(
        "More receivers got nothing: see the column starved in trials.csv",
        m ->
            assertThat(data.trials.stream().filter(row -> !row.get("starved").isEmpty()))
                .hasSizeGreaterThan(6));
    form(
        "(.+) reached N%(?: to N%)? of the optimum( with relaying| that applies to each)?",
        this::nearness);
    form(
        "The delay of (?:no-)?cooperation includes the wait in its download buffer, .+",
        m -> assertThat(shorterDelay()).isTrue());

    form(
        "The equivalent rate is the one that .+",
        m -> assertThat(data.runs.get(0).rates()).hasSizeGreaterThan(1));
    form(
        "M and Rmax may hold eacc back(?: in N of N cases)?: its flow control is steady only up to N Mbps .+",
        this::flowLimit);
    form(
        "With fewer than three seeds there is no interval, and no winner where chance plays a part",
        m -> assertThat(conditions()).anyMatch(rates -> rates.length < 3));
    form(
        "In N of N conditions? the seeds did not differ, so there is no interval",
        m -> {
          near(m.group(1), (double) conditions().stream().filter(SentenceCheck::same).count());
          near(m.group(2), conditions().size());
        });
    form(
        "N of N trials? ran out of time before a file was complete, and an incomplete file wins nothing",
        m -> share(m, "incomplete"));
    form("N of N trials? failed and (?:is|are) left out", m -> share(m, "device-lost"));
  }

  /** Checks a sentence, and returns the place of its form among all forms. */
  int check(String sentence) {
    int place = 0;
    for (Map.Entry<Pattern, Consumer<Matcher>> form : forms.entrySet()) {
      Matcher parts = form.getKey().matcher(sentence);
      if (parts.matches()) {
        form.getValue().accept(parts);
        return place;
      }
      place++;
    }
    throw new AssertionError("a sentence of no known form");
  }

  int forms() {
    return forms.size();
  }

  private void form(String form, Consumer<Matcher> check) {
    forms.put(pattern(form + "\\."), check);
  }

  private static Pattern pattern(String form) {
    return Pattern.compile(
        form.replaceAll("\\bP(?=W|\\b)", "([a-z-]+)")
            .replaceAll("\\bN\\b", "(-?[0-9]+(?:[.][0-9]+)?)")
            .replaceAll("W(?![a-z])", "((?: with [^:]+?)?)"));
  }

  private static Matcher parse(String form, String text) {
    Matcher parts = pattern(form).matcher(text);
    assertThat(parts.matches()).as("%s is of the form %s", text, form).isTrue();
    return parts;
  }

  private List<Duel> duels(String policy, String baseline) {
    assertThat(baseline).isEqualTo(data.baseline());
    return data.duels(policy);
  }

  private List<Duel> headline(Matcher m) {
    return headline(m.group(1), m.group(2));
  }

  /** The headline is of the policy with the highest utility, of those that face the baseline. */
  private List<Duel> headline(String policy, String baseline) {
    assertThat(data.policies())
        .filteredOn(other -> !data.duels(other).isEmpty())
        .allMatch(other -> data.score(other) <= data.score(policy) + 1e-9);
    return duels(policy, baseline);
  }

  private void sweepHeadline(Matcher m) {
    List<Duel> duels = headline(m);
    near(m.group(3), having(duels, 1).size());
    near(m.group(4), duels.size());
    near(Objects.toString(m.group(5), "0"), having(duels, -1).size());
    if (m.group(6) != null) {
      range(m.group(6), duels);
    }
  }

  private void tie(Matcher m) {
    List<String> tied = leaders(m.group(1));
    assertThat(tied).hasSizeGreaterThan(1);
    List<Duel> duels = tied.stream().flatMap(policy -> data.duels(policy).stream()).toList();
    if (m.group(2) != null) {
      range(m.group(2), duels);
    }
  }

  /** Policies that are named together are within 1 % in every case, and one of them is the best. */
  private List<String> leaders(String names) {
    List<String> tied = List.of(names.split(", | and ", -1));
    assertThat(data.policies())
        .allMatch(other -> data.score(other) <= data.score(tied.get(0)) + 1e-9);
    for (String other : tied.subList(1, tied.size())) {
      for (String where : data.cases()) {
        Pairs pairs = data.pairs(tied.get(0), other, where, data::figure);
        assertThat(pairs.mine().length == 0 || (pairs.close() && !data.unfinished(other, where)))
            .isTrue();
      }
    }
    return tied;
  }

  private void aloneWithFiles(Matcher m) {
    String[] ends = m.group(5).split(" up to ", -1);
    double[] times = data.figures(m.group(1), where(ends[0]));
    near(m.group(3), mean(times));
    assertThat(m.group(2) != null).isEqualTo(data.unfinished(m.group(1), where(ends[0])));
    if (ends.length > 1) {
      Matcher most = parse("(at least )?N sW", ends[1]);
      near(most.group(2), mean(data.figures(m.group(1), where(most.group(3)))));
      assertThat(most.group(1) != null)
          .isEqualTo(data.unfinished(m.group(1), where(most.group(3))));
    }
  }

  /** Whether the baseline is a plain download, and some policy's delay is shorter than its. */
  boolean shorterDelay() {
    return data.baseline().endsWith("cooperation")
        && data.policies().stream()
            .anyMatch(
                policy ->
                    data.duels(policy).stream()
                        .anyMatch(duel -> delays(policy, duel.where()).ratio() < 1));
  }

  private Pairs delays(String policy, String where) {
    return data.pairs(policy, data.baseline(), where, run -> run.longest("delay_p50_ms"));
  }

  private void aloneHeadline(Matcher m) {
    assertThat(data.policies()).allMatch(policy -> data.duels(policy).isEmpty());
    double[] totals = totals(m.group(1), m.group(4));
    near(m.group(2), mean(totals));
    if (m.group(3) == null || m.group(3).equals("the seeds did not differ")) {
      assertThat(m.group(3) == null ? totals.length < 3 : same(totals)).isTrue();
    } else {
      ends(m.group(3), mean(totals) - margin(totals), mean(totals) + margin(totals));
    }
  }

  private void ranking(Matcher m) {
    List<String> entries = List.of(m.group(1).split(", ", -1));
    assertThat(entries).hasSameSizeAs(data.policies());
    double above = 1;
    for (String entry : entries) {
      Matcher parts = parse("P N%", entry);
      double score = data.score(parts.group(1));
      near(parts.group(2), 100 * score);
      assertThat(score).isLessThanOrEqualTo(above + 1e-9);
      above = score;
    }
  }

  private void extreme(Matcher m) {
    int sign = m.group(2).equals("ahead") ? 1 : -1;
    List<Duel> duels = having(data.duels(m.group(1)), sign);
    Duel duel =
        only(
            duels.stream().filter(each -> each.where().equals(where(m.group(3)))).toList(),
            m.group(3));
    assertThat(duels).allMatch(other -> sign * other.ratio() <= sign * duel.ratio() + 1e-9);
    account(m.group(1), duel, m.group(4), true);
  }

  private void account(String policy, Duel duel, String text, boolean withCost) {
    Deque<String> parts = new ArrayDeque<>(List.of(text.split("; ", -1)));
    Pairs gain = duel.gain();
    if (data.files) {
      Matcher m =
          parse(
              "completion time (at least )?N against (at least )?N s(?: \\(gain N(?:, (.+))?\\))?",
              parts.remove());
      assertThat(m.group(1) != null).isEqualTo(data.unfinished(policy, duel.where()));
      assertThat(m.group(3) != null).isEqualTo(data.unfinished(data.baseline(), duel.where()));
      near(m.group(2), mean(gain.theirs()));
      near(m.group(4), mean(gain.mine()));
      assertThat(m.group(5) == null).isEqualTo(duel.cutOff());
      if (!duel.cutOff()) {
        near(m.group(5), gain.ratio());
        interval(m.group(6), gain);
      }
    } else if (mean(gain.mine()) > 0 && mean(gain.theirs()) > 0) {
      interval(versus("(?:equivalent )?rate", "Mbps", parts.remove(), gain), gain);
    } else {
      String[] halves = parts.remove().split(", and ", -1);
      delivery(policy, duel.where(), halves[0]);
      delivery(data.baseline(), duel.where(), halves[1]);
    }
    if (withCost) {
      cost("median delay", "ms", parts, delays(policy, duel.where()));
      cost(
          "modelled energy",
          "J/MB",
          parts,
          data.pairs(policy, data.baseline(), duel.where(), Run::joulesPerMegabyte));
    }
    assertThat(parts).isEmpty();
  }

  private static void cost(String what, String unit, Deque<String> parts, Pairs pairs) {
    if (pairs.mine().length > 0) {
      String span = versus(what, unit, parts.remove(), pairs);
      interval(span == null ? null : "95% interval " + span, pairs);
    }
  }

  private static String versus(String what, String unit, String text, Pairs pairs) {
    Matcher m = parse(what + " N against N " + unit + " \\(N times(?:, (.+))?\\)", text);
    near(m.group(1), mean(pairs.mine()));
    near(m.group(2), mean(pairs.theirs()));
    near(m.group(3), pairs.ratio());
    return m.group(4);
  }

  private void delivery(String policy, String where, String text) {
    Matcher m =
        parse(policy + " delivered (?:nothing|N Mbps(?: in all)?(?: but starved (.+))?)", text);
    double total = mean(totals(policy, where));
    assertThat(m.group(1) == null).as("it delivered nothing").isEqualTo(total == 0);
    if (total > 0) {
      near(m.group(1), total);
      assertThat(m.group(2) == null ? List.<String>of() : List.of(m.group(2).split(", | and ", -1)))
          .hasSameElementsAs(
              data.runs(policy, where).stream()
                  .flatMap(run -> run.rows().stream())
                  .filter(row -> number(row, "rate_mbps") == 0)
                  .map(row -> row.get("receiver"))
                  .toList());
    }
  }

  private static void interval(String text, Pairs pairs) {
    if (text == null) {
      assertThat(pairs.mine().length < 3 || margin(pairs.theirs()) >= mean(pairs.theirs()))
          .as("there is no interval")
          .isTrue();
    } else if (text.equals("the seeds did not differ")) {
      assertThat(same(pairs.mine()) && same(pairs.theirs())).isTrue();
    } else if (text.equals("same on every seed")) {
      assertThat(pairs.ratioEnd(1)).isCloseTo(pairs.ratioEnd(-1), within(1e-5 * pairs.ratio()));
    } else {
      ends(text, pairs.ratioEnd(-1), pairs.ratioEnd(1));
    }
  }

  /** An interval has width, and rounding at most doubles it. */
  private static void ends(String text, double low, double high) {
    Matcher m = parse("95% interval N to N", text);
    near(m.group(1), low);
    near(m.group(2), high);
    assertThat(Double.parseDouble(m.group(2)) - Double.parseDouble(m.group(1)))
        .isPositive()
        .isLessThan(2 * (high - low));
  }

  private static void range(String text, List<Duel> duels) {
    Matcher m = parse("(at least )?N(?: to N)?", text);
    DoubleSummaryStatistics ratios =
        duels.stream()
            .filter(duel -> !duel.cutOff())
            .mapToDouble(Duel::ratio)
            .filter(ratio -> !Double.isNaN(ratio))
            .summaryStatistics();
    near(m.group(2), ratios.getMin());
    assertThat(m.group(1) != null).isEqualTo(Double.isInfinite(ratios.getMax()));
    if (m.group(1) == null) {
      near(Objects.toString(m.group(3), m.group(2)), ratios.getMax());
    }
  }

  private void starved(Matcher m) {
    List<Map<String, String>> rows =
        data.runs.stream()
            .flatMap(run -> run.rows().stream())
            .filter(
                row ->
                    row.get("receiver").equals(m.group(1))
                        && row.get("policy").equals(m.group(2))
                        && number(row, "rate_mbps") == 0)
            .toList();
    List<String> cases = rows.stream().map(data::where).distinct().toList();
    near(m.group(3), rows.size());
    near(m.group(4), cases.stream().mapToInt(where -> data.runs(m.group(2), where).size()).sum());
    named(m.group(5), cases);
    assertThat(rows).allMatch(row -> row.get("starved").equals(m.group(6)));
  }

  private void nearness(Matcher m) {
    List<String> tied = leaders(m.group(1));
    assertThat(m.group(4) == null || tied.stream().anyMatch(Policies::mayRelay)).isTrue();
    DoubleSummaryStatistics shares =
        tied.stream()
            .flatMapToDouble(
                policy ->
                    data.cases().stream().mapToDouble(where -> 100 * shareOfOptimum(policy, where)))
            .filter(Double::isFinite)
            .summaryStatistics();
    near(m.group(2), shares.getMin());
    near(Objects.toString(m.group(3), m.group(2)), shares.getMax());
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

  private void flowLimit(Matcher m) {
    List<Map<String, String>> held = heldBack();
    near(
        Objects.toString(m.group(1), "1"),
        (double) held.stream().map(data::where).distinct().count());
    near(Objects.toString(m.group(2), "1"), data.cases().size());
    near(
        m.group(3),
        held.stream().mapToDouble(row -> number(row, "flow_limit_mbps")).min().orElseThrow());
  }

  /**
   * The rows whose flow limit is below the optimum, or below what any policy got there, and bites.
   */
  List<Map<String, String>> heldBack() {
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

  private void share(Matcher m, String status) {
    near(
        m.group(1),
        (double)
            data.trials.stream()
                .filter(row -> row.get("status").equals(status))
                .map(row -> row.get("trial"))
                .distinct()
                .count());
    near(m.group(2), (double) data.trials.stream().map(row -> row.get("trial")).distinct().count());
  }

  private List<double[]> conditions() {
    return data.policies().stream()
        .flatMap(policy -> data.cases().stream().map(where -> data.figures(policy, where)))
        .filter(rates -> rates.length > 0)
        .toList();
  }

  private double[] totals(String policy, String with) {
    return data.runs(policy, where(with)).stream()
        .mapToDouble(run -> Arrays.stream(run.rates()).sum())
        .toArray();
  }

  private static void named(String with, List<String> cases) {
    Matcher m = parse("(.*?)(?:; and N more)?", where(with));
    List<String> named = List.of(m.group(1).split("; ", -1));
    assertThat(cases)
        .containsAll(named)
        .hasSize(named.size() + Integer.parseInt(Objects.toString(m.group(2), "0")));
  }

  private static Duel only(List<Duel> duels, String with) {
    assertThat(duels).extracting(Duel::where).containsExactly(where(with));
    return duels.get(0);
  }

  private static String where(String with) {
    return with.replaceFirst("^ with ", "");
  }

  static List<Duel> having(List<Duel> duels, int sign) {
    return duels.stream().filter(duel -> duel.sign() == sign).toList();
  }

  private static boolean same(double[] values) {
    return margin(values) < 1e-6 * Math.max(1e-3, mean(values));
  }

  /** A printed number is each of the values, to its last digit. */
  private static void near(String printed, double... values) {
    double halfDigit = 0.5 * Math.pow(10, -new BigDecimal(printed).scale());
    for (double value : values) {
      assertThat(Double.parseDouble(printed))
          .isCloseTo(value, within(halfDigit + 2e-5 * Math.abs(value)));
    }
  }
}
