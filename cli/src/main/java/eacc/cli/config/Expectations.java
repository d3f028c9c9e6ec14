package eacc.cli.config;

import static eacc.cli.config.Problems.quote;

import eacc.analysis.model.Expectation;
import eacc.analysis.model.Testbed;
import eacc.cli.config.YamlNode.Entry;
import eacc.cli.config.YamlNode.Scalar;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads {@code expect}. Each must select some condition, or it would hold without being tried. */
final class Expectations {
  private Expectations() {}

  static List<Expectation> read(Fields experiment, Conditions lists, Testbed testbed) {
    List<Expectation> all = new ArrayList<>();
    for (Fields fields :
        experiment.sections("expect", Section.EXPECTATION, "expectation", Limits.EXPECTATIONS)) {
      if (lists.policies().size() > 1) {
        fields.require("policy", lists.policies().get(0));
      }
      String policy =
          fields.value("policy", among(lists.policies(), "policy"), lists.policies().get(0));
      List<String> others = new ArrayList<>(lists.policies());
      others.add("optimum");
      String times = fields.value("times", among(others, "policy"));
      if (policy.equals(times) && fields.has("policy")) {
        fields.refuse("times", "this compares " + policy + " with itself; name another policy");
      }
      if (!fields.has("at-most")) {
        fields.require("at-least", fields.has("times") ? "1.5" : "3 Mbps");
      }
      Function<String, Double> bound =
          fields.has("times") ? Expectations::factor : Expectations::mbps;
      Double least = fields.value("at-least", bound);
      Double most = fields.value("at-most", bound);
      if (least != null && most != null && least > most) {
        fields.refuse("at-least", "it is above at-most, so it can never hold; swap them");
      }
      all.add(new Expectation(policy, where(fields, lists, testbed), times, least, most));
    }
    return List.copyOf(all);
  }

  private static double factor(String typed) {
    return typed.endsWith("%")
        ? Amount.of(typed, "95%").times(0.01)
        : Units.number(0, 1e6).apply(typed.replaceFirst(" *[xX×]$", ""));
  }

  private static double mbps(String typed) {
    return Amount.of(typed, "3 Mbps").number().signum() == 0 ? 0 : Units.rate(typed).mbps();
  }

  private static Map<String, String> where(Fields fields, Conditions lists, Testbed testbed) {
    Map<String, String> where = new LinkedHashMap<>();
    for (Entry entry : fields.named("where", "{helpers: 1}")) {
      try {
        String column =
            Spelling.match(entry.key(), List.of("workload", "helpers", "receiver")).orElse("");
        List<String> counts = lists.helpers().stream().map(String::valueOf).toList();
        String typed = entry.value() instanceof Scalar scalar ? scalar.text() : "a list";
        switch (column) {
          case "workload" -> where.put(column, among(lists.workloads(), column).apply(typed));
          case "helpers" -> where.put(column, among(counts, column).apply(typed));
          case "receiver" ->
              where.put(column, Words.oneOf(SettingPath.names(testbed.receivers())).apply(typed));
          default -> varied(entry, lists, testbed, where);
        }
      } catch (IllegalArgumentException e) {
        fields.refuse("where", entry.key() + ": " + e.getMessage());
      }
    }
    return Collections.unmodifiableMap(where);
  }

  private static void varied(
      Entry entry, Conditions lists, Testbed testbed, Map<String, String> where) {
    SettingPath path = SettingPath.of(entry.key(), testbed);
    Sweep sweep =
        lists.sweeps().stream()
            .filter(s -> s.path().equals(path))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("it is not under \"vary\"; remove it"));
    List<String> labels = sweep.values().stream().map(value -> Labels.of(path, value)).toList();
    String label = among(labels, path.name()).apply(Labels.of(path, entry.value()));
    where.put(path.name(), sweep.labels().get(labels.indexOf(label)));
  }

  private static Function<String, String> among(List<String> values, String key) {
    return typed ->
        Spelling.match(typed, values)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "this experiment's "
                            + key
                            + " is never "
                            + quote(typed)
                            + "; add it there, or use one of "
                            + String.join(", ", values.stream().limit(20).toList())));
  }
}
