package eacc.cli.config.keys;

import static eacc.analysis.model.Trait.LIST;
import static eacc.analysis.model.Trait.NAMED;
import static eacc.analysis.model.Trait.OR_BLANK;
import static eacc.analysis.model.Trait.OR_NONE;
import static eacc.analysis.model.Trait.REQUIRED;

import eacc.analysis.keys.RecordKeys;
import eacc.analysis.keys.Section;
import eacc.analysis.keys.SeedRanges;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.ValueForm;
import eacc.analysis.keys.ValueForms;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Network;
import eacc.cli.plugin.Plugins;
import eacc.runner.plugin.Policies;
import java.util.List;
import java.util.stream.Stream;

/**
 * The keys at the top of an experiment and of a testbed. Those declared here multiply into
 * conditions, or name files and devices, so each has a reader. The model's records declare the
 * rest.
 */
public final class ExperimentKeys {
  /** The value of {@code helpers: all}. */
  public static final int ALL_HELPERS = -1;

  private static final String PLUGIN_NAME = "{\"type\": \"string\", \"pattern\": \"^[a-z0-9-]+$\"}";
  private static final ValueForm<String> POLICY_NAME =
      ValueForms.oneOf(Policies.names()).or(PLUGIN_NAME);
  private static final String RIVAL_NAME = "[A-Za-z0-9][A-Za-z0-9._-]{0,63}";
  private static final ValueForm<String> RIVAL =
      new ValueForm<>(
          ExperimentKeys::rival,
          name -> name,
          "{\"type\": [\"string\", \"number\"], \"pattern\": \"^" + RIVAL_NAME + "$\"}");
  private static final ValueForm<Integer> HELPER_COUNT = ValueForms.count(0, Limits.DEVICES);
  private static final ValueForm<String> FREE = new ValueForm<>(t -> t, t -> t, "{}");
  private static final ValueForm<Double> BOUND =
      ValueForms.number(0, 1e6).or(ValueForms.RATE.schema()).or(ValueForms.PERCENT.schema());
  private static final String SEED_RANGES =
      "{\"type\": \"string\", \"pattern\": \"^[0-9][0-9., -]*$\"}";

  public static final Section SECTION = new Section("experiment");
  public static final Section TESTBED_KEYS = new Section("testbed");
  public static final Section RANGE = new Section("range");
  private static final Section EXPECTATION = new Section("expectation");
  private static final Section VARIANT = new Section("variant");
  private static final Section DEVICE = new Section("device");

  static {
    RecordKeys.of(Device.class).section().settings().forEach(DEVICE::add);
  }

  public static final Setting<Integer> COUNT =
      DEVICE.add(
          "count",
          ValueForms.count(0, Limits.DEVICES),
          "Makes so many, numbered from 1. Each draws its own values.");

  public static final Setting<String> NAME =
      SECTION.add(
          TESTBED_KEYS.add(
              "name", ValueForms.text(Words::line), "For the results and the report.", OR_BLANK));
  public static final Setting<String> NETWORK =
      TESTBED_KEYS.add("network", Network.class, "How the devices reach each other.");
  public static final Setting<String> DEVICES =
      TESTBED_KEYS.add(
          "devices", DEVICE, "By name: one source, and at least one receiver.", NAMED, REQUIRED);
  public static final Setting<String> TESTBED =
      SECTION.add(
          "testbed",
          ValueForms.TEXT,
          TESTBED_KEYS,
          "A file, relative to this one, or the testbed itself.");
  public static final Setting<List<Long>> SEEDS =
      SECTION.add(
          "seeds",
          new ValueForm<List<Long>>(
                  typed -> SeedRanges.read(typed, Limits.TRIALS),
                  SeedRanges::format,
                  "{\"type\": \"integer\", \"minimum\": 0}")
              .or(SEED_RANGES),
          "N for seeds 1 to N, a range such as 4..6, or a list.",
          LIST);
  public static final Setting<String> PLUGINS =
      SECTION.add(
          "plugins",
          ValueForms.TEXT,
          "Java source files, jars and the data files that they read, relative to this file.",
          LIST);
  public static final Setting<String> POLICY =
      SECTION.add("policy", POLICY_NAME, VARIANT, "Decides who processes each packet.", LIST);
  public static final Setting<String> VARIANT_NAME =
      VARIANT.add("name", RIVAL, "What the results call it; by default the policy's name.");
  public static final Setting<String> VARIANT_POLICY =
      VARIANT.add("policy", POLICY_NAME, "The policy that it runs.", REQUIRED);
  public static final Setting<String> BASELINE =
      SECTION.add(
          "baseline", RIVAL, "The policy or the variant that the others are compared with.");
  public static final Setting<String> LABELS =
      SECTION.add(
          "labels",
          ValueForms.text(Words::line),
          "What figures call a policy, a workload or a setting.",
          NAMED);
  public static final Setting<String> WORKLOAD =
      SECTION.add(
          "workload",
          ValueForms.oneOf(Plugins.shippedWorkloads()).or(PLUGIN_NAME),
          "The computation on the packets.",
          LIST);
  public static final Setting<Integer> HELPERS =
      SECTION.add(
          "helpers",
          HELPER_COUNT
              .readBy(
                  typed -> typed.equalsIgnoreCase("all") ? ALL_HELPERS : HELPER_COUNT.read(typed))
              .or("{\"const\": \"all\"}"),
          "Use the first N helpers.",
          LIST);
  public static final Setting<String> PARAMETERS =
      SECTION.add("parameters", ParameterKeys.SECTION, "The settings of the controls.");
  public static final Setting<String> OPTIONS =
      SECTION.add(
          "options",
          ValueForms.text(Words::option),
          "The policies' and workloads' own settings.",
          NAMED);
  public static final Setting<String> VARY =
      SECTION.add(
          "vary",
          new ValueForm<>(t -> t, t -> t, "{\"type\": [\"object\", \"array\"]}"),
          "Values by path, such as devices.r1.battery.");
  public static final Setting<String> FILES =
      SECTION.add(
          "files",
          ValueForms.TEXT,
          "A file for each receiver, in place of an endless stream.",
          NAMED);
  public static final Setting<String> AUDIENCE =
      SECTION.add(
          "audience", ValueForms.TEXT, "The receivers that want the same data, or all.", LIST);
  public static final Setting<String> TASKS =
      SECTION.add("tasks", TaskKeys.SECTION, "Each receiver's tasks, in place of a stream.", NAMED);
  public static final Setting<String> EVENTS =
      SECTION.add("events", Event.class, "Changes during each trial.", LIST, OR_NONE);
  public static final Setting<String> EXPECT =
      SECTION.add("expect", EXPECTATION, "Claims about mean rates that set the exit code.", LIST);
  public static final Setting<String> EXPECTED_POLICY =
      EXPECTATION.add(
          "policy", POLICY_NAME.or(RIVAL.schema()), "The policy whose rates are bounded.");
  public static final Setting<String> WHERE =
      EXPECTATION.add(
          "where", FREE, "Values of workload, helpers, receiver or varied paths.", NAMED);
  public static final Setting<Double> AT_LEAST =
      EXPECTATION.add("at-least", BOUND, "A rate or, with times, a factor.");
  public static final Setting<Double> AT_MOST =
      EXPECTATION.add("at-most", BOUND, "A rate or, with times, a factor.");
  public static final Setting<String> TIMES =
      EXPECTATION.add(
          "times",
          POLICY_NAME.or("{\"const\": \"optimum\"}").or(RIVAL.schema()),
          "Makes the bounds factors of another policy's rate, or of the optimum.");

  public static final Setting<String> FROM =
      RANGE.add("from", ValueForms.TEXT, "The first value.", REQUIRED);
  public static final Setting<String> TO =
      RANGE.add("to", ValueForms.TEXT, "The last value.", REQUIRED);
  public static final Setting<Integer> STEPS =
      RANGE.add(
          "steps",
          ValueForms.count(2, Limits.CONDITIONS),
          "How many values, with both ends.",
          REQUIRED);
  public static final Setting<String> SCALE =
      RANGE.add(
          "scale",
          ValueForms.oneOf(List.of("linear", "log")),
          "Equal differences, or equal factors.");

  /** Those of an experiment's own keys that may be swept or drawn, or hold settings that may. */
  public static final List<Setting<?>> VARIABLE =
      Stream.concat(
              Stream.of(TESTBED, PARAMETERS, OPTIONS, FILES, TASKS, EVENTS),
              RecordKeys.of(Condition.class).section().settings().stream())
          .toList();

  /** Those that only gather other settings, and so cannot be drawn as a whole. */
  public static final List<Setting<?>> GROUPS =
      List.of(TESTBED, NETWORK, DEVICES, PARAMETERS, TASKS);

  static {
    VARIANT.add(PARAMETERS);
    VARIANT.add(OPTIONS);
    RecordKeys.of(Condition.class).section().settings().forEach(SECTION::add);
    RecordKeys.of(Experiment.class).section().settings().forEach(SECTION::add);
  }

  private ExperimentKeys() {}

  private static String rival(String typed) {
    if (!typed.matches(RIVAL_NAME)) {
      throw new IllegalArgumentException(
          Words.quote(typed)
              + " cannot be a name; use up to 64 of a-z, 0-9 and dashes, and give it other words under \"labels\"");
    }
    return typed;
  }
}
