package eacc.cli.config;

import static eacc.cli.config.keys.ExperimentKeys.ALL_HELPERS;
import static eacc.cli.config.keys.ExperimentKeys.HELPERS;
import static eacc.cli.config.keys.ExperimentKeys.PARAMETERS;
import static eacc.cli.config.keys.ExperimentKeys.PLUGINS;
import static eacc.cli.config.keys.ExperimentKeys.POLICY;
import static eacc.cli.config.keys.ExperimentKeys.SEEDS;
import static eacc.cli.config.keys.ExperimentKeys.TESTBED;
import static eacc.cli.config.keys.ExperimentKeys.WORKLOAD;

import eacc.analysis.keys.SeedRanges;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Expectation;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Testbed;
import eacc.analysis.report.statistics.Settling;
import eacc.analysis.simulator.Obstacles;
import eacc.cli.config.Conditions.Point;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.keys.ParameterKeys;
import eacc.cli.config.sweep.PathValue;
import eacc.cli.config.sweep.SetArguments;
import eacc.cli.config.sweep.SettingPaths;
import eacc.cli.config.sweep.SweepReader;
import eacc.cli.config.yaml.InputPaths;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.config.yaml.YamlNode.Sequence;
import eacc.cli.config.yaml.YamlTree;
import eacc.cli.plugin.Plugins;
import eacc.runner.plugin.Policies;
import eacc.runner.trial.Parameters;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads an experiment and its testbed into conditions that can all run. */
public final class ExperimentFile {
  /**
   * An experiment, with what its file says besides.
   *
   * @param options what each option of its policies and workloads takes, and its default, by name
   */
  public record Planned(Experiment experiment, Map<String, String> options, OpenTimes open) {
    /** Whether a simulation chooses the duration. */
    public boolean untilSettled() {
      return open.duration() && experiment.conditions().stream().allMatch(Settling::expected);
    }
  }

  private final Problems problems = new Problems();
  private final Overrides overrides;
  private final SetArguments arguments;
  private final YamlNode root;
  private final Fields fields;
  private final Plugins plugins;
  private final RecordReader records;
  private final TestbedReader testbeds;

  /** Whether a problem would only follow from a policy or a workload that could not be read. */
  private final boolean namesRead;

  private final OptionReader options;

  private ExperimentFile(Path file, Overrides overrides) {
    this.overrides = overrides;
    Mapping written = YamlTree.read(file, problems);
    if (written.get("devices") != null
        && written.get("testbed") == null
        && written.get("policy") == null) {
      throw problems.fatal(
          written.place(),
          "this is a testbed, not an experiment; name an experiment, and pass this with --testbed");
    }
    arguments = new SetArguments(overrides.settings(), problems);
    root = arguments.withLists(written);
    fields = fields(root);
    plugins = Plugins.load(pluginFiles(fields, problems));
    records = new RecordReader(plugins.workloads());
    testbeds = new TestbedReader(records, problems);
    int before = problems.count();
    options =
        new OptionReader(
            plugins,
            fields.values(POLICY, Words.oneOf(plugins.policies()), List.of("eacc")),
            fields.values(WORKLOAD, Words.oneOf(plugins.workloads()), List.of("quadratic")),
            problems);
    namesRead = problems.count() == before;
  }

  /**
   * Reads an experiment that is to be run as {@code overrides} says.
   *
   * @throws BadInputException with all that is wrong
   */
  public static Experiment read(Path file, Overrides overrides) {
    return toRun(file, overrides).experiment();
  }

  public static Planned toRun(Path file, Overrides overrides) {
    return new ExperimentFile(file, overrides).experiment(false);
  }

  /**
   * Like {@link #toRun}, but takes an experiment that can only be simulated as one that will be.
   */
  public static Planned planned(Path file, Overrides overrides) {
    return new ExperimentFile(file, overrides).experiment(true);
  }

  /** The files under {@code plugins}, which it neither compiles nor runs. A testbed has none. */
  static List<Path> pluginFiles(Path file) {
    Problems problems = new Problems();
    Mapping root = YamlTree.read(file, problems);
    return pluginFiles(
        new Fields(root, ExperimentKeys.SECTION, "the experiment", problems), problems);
  }

  /** Whether the condition cannot run on devices. */
  public static boolean simulationOnly(Condition condition) {
    return condition.arrivals() != null || Policies.simulationOnly(condition.policy());
  }

  private Planned experiment(boolean planning) {
    Experiment stated =
        records.read(fields, Experiment.DEFAULT.with(Experiment::name, fields.name()));
    List<Long> seeds = Objects.requireNonNullElse(overrides.seeds(), seeds());
    int beforeHelpers = problems.count();
    List<Integer> helpers = fields.values(HELPERS, List.of(ALL_HELPERS));
    boolean listsRead = namesRead && problems.count() == beforeHelpers;

    int beforeTestbed = problems.count();
    YamlNode testbedTree = testbedTree();
    Testbed written = whole(testbedTree == null ? null : testbeds.read(testbedTree));
    boolean testbedRead = problems.count() == beforeTestbed;
    int beforeSweeps = problems.count();
    var paths =
        new SettingPaths(
            written, plugins.workloads(), options.declared(Parameters.DEFAULTS).keySet());
    SweepReader sweeps = new SweepReader(fields, arguments, paths, problems);
    listsRead &= problems.count() == beforeSweeps;
    PathValue inPlace =
        PathValue.of(fields.place(TESTBED), TESTBED, Objects.requireNonNull(testbedTree));
    YamlNode tree = PathValue.applied(PathValue.applied(root, List.of(inPlace)), sweeps.fixed());
    Fields now = fields(tree);
    Testbed testbed = sweeps.fixed().isEmpty() ? written : whole(testbeds.read(testbedOf(now)));
    int all = testbed.helpers().size();
    Conditions lists =
        new Conditions(
            options.policies(),
            options.workloads(),
            helpers.stream().map(count -> count == ALL_HELPERS ? all : count).distinct().toList(),
            sweeps.sweeps());

    lists.checkSize(now, seeds.size(), testbed.devices().size(), problems);
    boolean simulate = overrides.simulate() || (planning && asksForSimulation(now, lists));
    Feasibility feasibility = new Feasibility(lists, simulate, problems);
    feasibility.check(now, testbed, sweeps.fixed(), overrides.duration() != null);
    List<Point> points = points(lists, tree, testbed, testbedRead, feasibility);
    List<Expectation> expectations =
        listsRead ? Expectations.read(fields, lists, sweeps, testbed) : List.of();
    problems.throwIfAny();
    List<Condition> conditions = lists.at(points, c -> plugins.attach(c, simulate));
    if (simulate) {
      conditions.stream()
          .flatMap(condition -> Obstacles.first(condition).stream())
          .distinct()
          .forEach(reason -> problems.add(fields.place(TESTBED), reason));
      problems.throwIfAny();
    }
    return new Planned(
        stated
            .with(seeds, conditions)
            .with(Experiment::testbed, testbed)
            .with(Experiment::expectations, expectations),
        options.declared(conditions.get(0).parameters()),
        points.get(0).open());
  }

  /** Without a testbed, it reports what else is wrong, and stops. */
  private Testbed whole(@Nullable Testbed testbed) {
    if (testbed == null) {
      new SettingsReader(records, null, overrides.duration(), true, null, problems)
          .read(fields, Map.of(), Testbed.EMPTY);
      problems.throwIfAny();
    }
    return Objects.requireNonNull(testbed);
  }

  private List<Point> points(
      Conditions lists,
      YamlNode tree,
      Testbed testbed,
      boolean testbedRead,
      Feasibility feasibility) {
    boolean utilityVaries = lists.sweeps().stream().anyMatch(s -> s.sets(ParameterKeys.UTILITY));
    var settings =
        new SettingsReader(
            records,
            testbed,
            overrides.duration(),
            utilityVaries,
            namesRead ? options : null,
            problems);
    List<Point> points = new ArrayList<>();
    for (Conditions.Choice choice : lists.choices()) {
      Fields now = fields(PathValue.applied(tree, choice.values()));
      int before = problems.count();
      boolean varies = choice.values().stream().anyMatch(value -> value.path().inTestbed());
      Testbed devices = varies ? testbeds.read(testbedOf(now)) : null;
      // Otherwise a rate that seems absent may be one that could not be read.
      boolean ratesRead = testbedRead && problems.count() == before;
      Point point = settings.read(now, choice.labels(), devices == null ? testbed : devices);
      if (ratesRead) {
        feasibility.checkChannel(now, testbedOf(now), point);
      }
      feasibility.check(now, point);
      points.add(point);
    }
    feasibility.check(points);
    return points;
  }

  private static boolean asksForSimulation(Fields experiment, Conditions lists) {
    return lists.policies().stream().anyMatch(Policies::simulationOnly)
        || (experiment.node(PARAMETERS) instanceof Mapping parameters
            && parameters.get(ParameterKeys.ARRIVALS.key()) instanceof Scalar rate
            && !Words.isNone(rate.text()))
        || lists.sweeps().stream().anyMatch(sweep -> sweep.sets(ParameterKeys.ARRIVALS));
  }

  private @Nullable YamlNode testbedTree() {
    if (overrides.testbed() != null) {
      return TestbedFile.tree(overrides.testbed(), problems);
    }
    fields.require(TESTBED, "testbed.yaml");
    YamlNode written = fields.node(TESTBED);
    return written == null ? null : TestbedFile.referredTo(written, problems);
  }

  private static List<Path> pluginFiles(Fields fields, Problems problems) {
    int before = problems.count();
    boolean empty = fields.node(PLUGINS) instanceof Sequence list && list.items().isEmpty();
    List<Path> files =
        empty
            ? List.of()
            : fields.values(
                PLUGINS, typed -> InputPaths.existing(fields.place(PLUGINS), typed), List.of());
    if (problems.count() > before) {
      // Every name that the missing file declares would be reported too.
      problems.throwIfAny();
    }
    return files;
  }

  private List<Long> seeds() {
    if (!(fields.node(SEEDS) instanceof Sequence)) {
      return fields.value(SEEDS, Experiment.DEFAULT.seeds());
    }
    SeedRanges seeds = new SeedRanges(Limits.TRIALS);
    fields.values(SEEDS, typed -> seeds.add(typed).size(), List.of());
    return seeds.seeds();
  }

  private static YamlNode testbedOf(Fields experiment) {
    return Objects.requireNonNull(experiment.node(TESTBED));
  }

  private Fields fields(YamlNode tree) {
    return new Fields(tree, ExperimentKeys.SECTION, "the experiment", problems);
  }
}
