package eacc.cli.config;

import static eacc.analysis.keys.Words.among;
import static eacc.cli.config.keys.ExperimentKeys.AT_LEAST;
import static eacc.cli.config.keys.ExperimentKeys.AT_MOST;
import static eacc.cli.config.keys.ExperimentKeys.EXPECT;
import static eacc.cli.config.keys.ExperimentKeys.EXPECTED_POLICY;
import static eacc.cli.config.keys.ExperimentKeys.TIMES;
import static eacc.cli.config.keys.ExperimentKeys.WHERE;

import eacc.analysis.keys.Amount;
import eacc.analysis.keys.Quantities;
import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Device;
import eacc.analysis.model.Expectation;
import eacc.analysis.model.Testbed;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.sweep.SweepReader;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Scalar;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Reads {@code expect}. Each must select some condition, or it would hold without being tried. */
final class Expectations {
  private Expectations() {}

  static List<Expectation> read(
      Fields experiment, Conditions lists, SweepReader sweeps, Testbed testbed) {
    List<Expectation> all = new ArrayList<>();
    for (Fields fields : experiment.sections(EXPECT, Limits.EXPECTATIONS)) {
      if (lists.names().size() > 1) {
        fields.require(EXPECTED_POLICY, lists.names().get(0));
      }
      String policy =
          Objects.requireNonNullElse(
              fields.readBy(EXPECTED_POLICY, among(lists.names(), "policy")), lists.names().get(0));
      List<String> others = new ArrayList<>(lists.names());
      others.add("optimum");
      String times = fields.readBy(TIMES, among(others, "policy"));
      if (policy.equals(times) && fields.has(EXPECTED_POLICY)) {
        fields.refuse(TIMES, "this compares " + policy + " with itself; name another policy");
      }
      if (!fields.has(AT_MOST)) {
        fields.require(AT_LEAST, fields.has(TIMES) ? "1.5" : "3 Mbps");
      }
      Function<String, Double> bound =
          fields.has(TIMES) ? Expectations::factor : Expectations::mbps;
      Double least = fields.readBy(AT_LEAST, bound);
      Double most = fields.readBy(AT_MOST, bound);
      if (least != null && most != null && least > most) {
        fields.refuse(AT_LEAST, "it is above at-most, so it can never hold; swap them");
      }
      all.add(new Expectation(policy, where(fields, lists, sweeps, testbed), times, least, most));
    }
    return List.copyOf(all);
  }

  private static double factor(String typed) {
    return typed.endsWith("%")
        ? Amount.of(typed, "95%").times(0.01)
        : Quantities.number(0, 1e6).apply(typed.replaceFirst(" *[xX×]$", ""));
  }

  private static double mbps(String typed) {
    return Amount.of(typed, "3 Mbps").number().signum() == 0 ? 0 : Quantities.rate(typed).mbps();
  }

  private static Map<String, String> where(
      Fields fields, Conditions lists, SweepReader sweeps, Testbed testbed) {
    Map<String, String> where = new LinkedHashMap<>();
    for (Entry entry : fields.named(WHERE, "{helpers: 1}")) {
      try {
        String column =
            Spelling.match(entry.key(), List.of("workload", "helpers", "receiver")).orElse("");
        List<String> counts = lists.statedHelpers().stream().map(String::valueOf).toList();
        String typed = entry.value() instanceof Scalar scalar ? scalar.text() : "a list";
        switch (column) {
          case "workload" -> where.put(column, among(lists.workloads(), column).apply(typed));
          case "helpers" -> where.put(column, among(counts, column).apply(typed));
          case "receiver" ->
              where.put(column, Words.oneOf(Device.names(testbed.receivers())).apply(typed));
          default -> {
            Map.Entry<String, String> varied = sweeps.select(entry);
            where.put(varied.getKey(), varied.getValue());
          }
        }
      } catch (IllegalArgumentException e) {
        fields.refuse(WHERE, entry.key() + ": " + e.getMessage());
      }
    }
    return Collections.unmodifiableMap(where);
  }
}
