package eacc.cli.config;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Expectation;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Gates;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulation.Simulator;
import eacc.cli.config.Conditions.Point;
import eacc.cli.config.YamlNode.Mapping;
import eacc.cli.config.YamlNode.Sequence;
import eacc.runner.policy.Policies;
import eacc.runner.workload.Workloads;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads an experiment and its testbed into conditions that can all run. */
public final class ExperimentFile {
  private static final int USUAL_SEEDS = 3;
  private static final int USUAL_RETRIES = 2;

  /** Spreadsheets and JSON readers keep whole numbers exact up to here. */
  private static final long LARGEST_SEED = 999_999_999_999_999L;

  private final Problems problems = new Problems();
  private final TestbedReader testbeds = new TestbedReader(problems);
  private final Overrides overrides;
  private final Mapping root;
  private final Fields fields;

  /** If not, a value that seems absent may be one that could not be read. */
  private boolean testbedSound;

  private ExperimentFile(Path file, Overrides overrides) {
    this.overrides = overrides;
    root = YamlTree.read(file, problems);
    if (root.get("devices") != null && root.get("testbed") == null && root.get("policy") == null) {
      throw problems.fatal(
          root.place(),
          "this is a testbed, not an experiment; name an experiment, and pass this with --testbed");
    }
    fields = fields(root);
  }

  /**
   * Reads an experiment that is to be run as {@code overrides} says.
   *
   * @throws BadInputException with all that is wrong
   */
  public static Experiment read(Path file, Overrides overrides) {
    return new ExperimentFile(file, overrides).experiment(overrides.simulate());
  }

  /** Like {@link #read}, but takes an experiment that can only be simulated as one that will be. */
  public static Experiment plan(Path file, Overrides overrides) {
    ExperimentFile reader = new ExperimentFile(file, overrides);
    return reader.experiment(overrides.simulate() || reader.asksForSimulation());
  }

  /** Whether the condition cannot run on devices. */
  public static boolean simulationOnly(Condition condition) {
    return condition.arrivals() != null || Policies.simulationOnly(condition.policy());
  }

  private boolean asksForSimulation() {
    return policies().stream().anyMatch(Policies::simulationOnly)
        || (fields.node("parameters") instanceof Mapping parameters
            && parameters.get("arrivals") instanceof YamlNode.Scalar rate
            && !Words.isNone(rate.text()))
        || (fields.node("vary") instanceof Mapping vary && vary.get("parameters.arrivals") != null);
  }

  private Experiment experiment(boolean simulate) {
    String name = fields.name();
    String description = fields.words("description", Words::text);
    boolean keepFiles = fields.value("keep-files", Words::flag, false);
    int retries = fields.value("retries", Units.count(0, 100), USUAL_RETRIES);
    Gates gates = gates(fields.section("gates", Section.GATES));
    List<Long> seeds = seeds();
    int beforePolicies = problems.count();
    List<String> policies = policies();
    List<String> workloads =
        fields.values("workload", Words.oneOf(Workloads.names()), List.of("quadratic"));
    List<Integer> helpers = fields.values("helpers", this::helperCount, List.of(-1));
    boolean listsRead = problems.count() == beforePolicies;

    YamlNode testbedTree = testbedTree();
    int beforeTestbed = problems.count();
    Testbed testbed = testbedTree == null ? null : testbeds.read(testbedTree);
    testbedSound = problems.count() == beforeTestbed;
    if (testbedTree == null || testbed == null) {
      new SettingsReader(null, overrides.duration(), true, problems).read(fields);
      problems.throwIfAny();
    }
    Objects.requireNonNull(testbedTree);
    int all = Objects.requireNonNull(testbed).helpers().size();
    int beforeSweeps = problems.count();
    Conditions lists =
        new Conditions(
            policies,
            workloads,
            helpers.stream().map(count -> count < 0 ? all : count).distinct().toList(),
            Sweep.read(fields, testbed, problems));
    listsRead &= problems.count() == beforeSweeps;
    lists.checkSize(fields, seeds.size(), testbed.devices().size() + mostEvents(lists), problems);
    Feasibility feasibility = new Feasibility(lists, simulate, problems);
    feasibility.check(fields, testbed);
    List<Point> points = points(lists, testbedTree, testbed, feasibility, simulate);
    List<Expectation> expectations =
        listsRead ? Expectations.read(fields, lists, testbed) : List.of();
    problems.throwIfAny();
    List<Condition> conditions = lists.at(points);
    if (simulate) {
      conditions.stream()
          .flatMap(condition -> Simulator.obstacle(condition).stream())
          .distinct()
          .forEach(reason -> problems.add(fields.place("testbed"), reason));
      problems.throwIfAny();
    }
    return new Experiment(
        name, description, testbed, seeds, conditions, keepFiles, retries, gates, expectations);
  }

  private List<Point> points(
      Conditions lists,
      YamlNode testbedTree,
      Testbed testbed,
      Feasibility feasibility,
      boolean simulate) {
    boolean utilityVaries = false;
    for (Sweep sweep : lists.sweeps()) {
      utilityVaries |= sweep.path().name().equals("parameters.utility");
      if (sweep.path().name().equals("duration") && overrides.duration() != null) {
        problems.add(sweep.place(), "the duration varies, so --duration cannot set it; drop one");
      }
    }
    var settings = new SettingsReader(testbed, overrides.duration(), utilityVaries, problems);
    List<Point> points = new ArrayList<>();
    for (List<Integer> choice : lists.choices()) {
      YamlNode experimentNow = root;
      YamlNode testbedNow = testbedTree;
      boolean testbedVaries = false;
      for (int i = 0; i < choice.size(); i++) {
        Sweep sweep = lists.sweeps().get(i);
        if (sweep.path().inTestbed()) {
          testbedNow = sweep.apply(testbedNow, choice.get(i));
          testbedVaries = true;
        } else {
          experimentNow = sweep.apply(experimentNow, choice.get(i));
        }
      }
      Fields now = fields(experimentNow);
      int before = problems.count();
      Testbed varied = testbedVaries ? testbeds.read(testbedNow) : testbed;
      Point point =
          new Point(lists.labels(choice), varied == null ? testbed : varied, settings.read(now));
      if (problems.count() == before && testbedSound) {
        new ChannelChecks(point.testbed(), simulate, problems)
            .check(testbedNow, now.place("events"), point.settings().events());
      }
      feasibility.check(now, point);
      points.add(point);
    }
    feasibility.check(points);
    return points;
  }

  private int mostEvents(Conditions lists) {
    int most = fields.node("events") instanceof Sequence events ? events.items().size() : 0;
    for (Sweep sweep : lists.sweeps()) {
      if (sweep.path().name().equals("events")) {
        most = sweep.values().stream().mapToInt(v -> v.asList().size()).max().orElse(0);
      }
    }
    return most;
  }

  private @Nullable YamlNode testbedTree() {
    if (overrides.testbed() != null) {
      return TestbedFile.tree(overrides.testbed(), problems);
    }
    fields.require("testbed", "testbed.yaml");
    YamlNode written = fields.node("testbed");
    return written == null ? null : TestbedFile.referredTo(written, problems);
  }

  private List<String> policies() {
    return fields.values("policy", Words.oneOf(Policies.names()), List.of("eacc"));
  }

  /** Negative for all. */
  private int helperCount(String typed) {
    return typed.equalsIgnoreCase("all") ? -1 : Units.count(0, Limits.DEVICES).apply(typed);
  }

  private List<Long> seeds() {
    List<Long> written =
        fields.node("seeds") instanceof Sequence
            ? fields.values("seeds", Units.whole(0, LARGEST_SEED), List.of(1L))
            : firstSeeds(fields.value("seeds", Units.count(1, Limits.TRIALS), USUAL_SEEDS));
    Integer count = overrides.seeds();
    if (count != null && (count < 1 || count > Limits.TRIALS)) {
      throw new BadInputException(
          "--seeds: " + count + " is out of range; use 1 to " + Limits.TRIALS);
    }
    return count == null ? written : firstSeeds(count);
  }

  private static List<Long> firstSeeds(int count) {
    return LongStream.rangeClosed(1, count).boxed().toList();
  }

  private static Gates gates(Fields gates) {
    return new Gates(
        gates.unlessNone("min-battery", Units::percent),
        gates.unlessNone("max-temperature", Units::celsius),
        gates.value("wait", Units::time, Gates.NONE.patience()));
  }

  private Fields fields(YamlNode tree) {
    return new Fields(tree, Section.EXPERIMENT.keys(), "the experiment", problems);
  }
}
