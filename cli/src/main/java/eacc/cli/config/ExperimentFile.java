package eacc.cli.config;

import static eacc.cli.config.keys.ExperimentKeys.ALL_HELPERS;
import static eacc.cli.config.keys.ExperimentKeys.HELPERS;
import static eacc.cli.config.keys.ExperimentKeys.PARAMETERS;
import static eacc.cli.config.keys.ExperimentKeys.PLUGINS;
import static eacc.cli.config.keys.ExperimentKeys.SEEDS;
import static eacc.cli.config.keys.ExperimentKeys.TESTBED;
import static eacc.cli.config.keys.ExperimentKeys.WORKLOAD;

import eacc.analysis.keys.SeedRanges;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Randomness;
import eacc.analysis.model.Testbed;
import eacc.analysis.report.statistics.Settling;
import eacc.analysis.simulator.Obstacles;
import eacc.cli.config.Conditions.Point;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.keys.ParameterKeys;
import eacc.cli.config.sweep.DeviceCounts;
import eacc.cli.config.sweep.Draw;
import eacc.cli.config.sweep.PathValue;
import eacc.cli.config.sweep.SetArguments;
import eacc.cli.config.sweep.SettingPaths;
import eacc.cli.config.sweep.SettingWalk;
import eacc.cli.config.sweep.SweepReader;
import eacc.cli.config.yaml.InputPaths;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Sequence;
import eacc.cli.config.yaml.YamlTree;
import eacc.cli.plugin.Plugins;
import eacc.runner.plugin.Policies;
import eacc.runner.trial.Parameters;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an experiment and its testbed into conditions that can all run. */
public final class ExperimentFile {
  /**
   * An experiment, with what its file says besides.
   *
   * @param options what each option of its policies and workloads takes, and its default, by name
   * @param file what it was read from
   */
  public record Planned(
      Experiment experiment, Map<String, String> options, OpenTimes open, SeedFile file) {
    /** Whether a simulation chooses the duration. */
    public boolean untilSettled() {
      return open.duration() && experiment.conditions().stream().allMatch(Settling::expected);
    }
  }

  private final Problems problems = new Problems();
  private final Overrides overrides;
  private final SetArguments arguments;
  private final Mapping written;
  private final YamlNode root;
  private final Fields fields;
  private final Plugins plugins;
  private final RecordReader records;
  private final List<Variant> variants;

  /** Whether a problem would only follow from a policy or a workload that could not be read. */
  private final boolean namesRead;

  private final OptionReader options;
  private final SettingWalk walk;

  private ExperimentFile(Path file, Overrides overrides) {
    this.overrides = overrides;
    written = YamlTree.read(file, problems);
    if (written.get("devices") != null
        && written.get("testbed") == null
        && written.get("policy") == null) {
      throw problems.fatal(
          written.place(),
          "this is a testbed, not an experiment; name an experiment, and pass this with --testbed");
    }
    arguments = new SetArguments(overrides.settings(), problems);
    root = arguments.withLists(written);
    fields = fields(root, problems);
    plugins = Plugins.load(pluginFiles(fields, problems));
    records = new RecordReader(plugins.workloads());
    int before = problems.count();
    variants = new VariantReader(plugins, problems).read(fields, written);
    options =
        new OptionReader(
            plugins,
            variants.stream().map(Variant::policy).distinct().toList(),
            fields.values(WORKLOAD, Words.pluginOrOneOf(plugins.workloads()), List.of("quadratic")),
            problems);
    namesRead = problems.count() == before;
    walk = new SettingWalk(plugins.workloads(), options.declared(Parameters.DEFAULTS));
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
    return pluginFiles(fields(root, problems), problems);
  }

  /** Whether a file is an experiment with tasks. It runs no plug-in. */
  public static boolean hasTasks(Path file) {
    return YamlTree.read(file, new Problems()).get(ExperimentKeys.TASKS.key()) != null;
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

    YamlNode testbedTree = whole(testbedTree());
    YamlNode inPlace = PathValue.of(fields.place(TESTBED), TESTBED, testbedTree).in(root);
    SettingPaths paths =
        new SettingPaths(
            typical(inPlace),
            DeviceCounts.entries(inPlace).stream().map(Entry::key).toList(),
            walk);
    int beforeSweeps = problems.count();
    SweepReader sweeps = new SweepReader(fields, arguments, paths, problems);
    listsRead &= problems.count() == beforeSweeps;
    YamlNode tree = PathValue.applied(inPlace, sweeps.fixed());
    Fields now = fields(tree, problems);
    Testbed testbed = typical(tree);
    boolean countsDiffer =
        DeviceCounts.entries(tree).stream().anyMatch(DeviceCounts::hasRandomCount)
            || sweeps.sweeps().stream().anyMatch(sweep -> sweep.sets(ExperimentKeys.COUNT));
    int all = countsDiffer ? Conditions.EVERY_HELPER : testbed.helpers().size();
    Conditions lists =
        new Conditions(
            variants,
            options.workloads(),
            helpers.stream().map(count -> count == ALL_HELPERS ? all : count).distinct().toList(),
            sweeps.sweeps());

    lists.checkSize(now, seeds.size(), testbed.devices().size());
    boolean simulate = overrides.simulate() || (planning && asksForSimulation(now, lists));
    Feasibility feasibility =
        new Feasibility(lists, simulate, overrides.duration() != null, problems);
    feasibility.check(now, testbed, sweeps.fixed());
    boolean utilityVaries = lists.sweeps().stream().anyMatch(s -> s.sets(ParameterKeys.UTILITY));
    SettingsReader settings =
        new SettingsReader(
            records, overrides.duration(), utilityVaries, namesRead ? options : null, problems);
    PointReader reader = new PointReader(tree, lists, feasibility, walk, settings);
    List<Map<List<PathValue>, Point>> points = reader.read(new Draw.Typical(), testbed);
    List<Point> each = points.stream().flatMap(choice -> choice.values().stream()).toList();
    feasibility.check(now, each);
    if (listsRead) {
      stated =
          captioned(stated, lists, paths)
              .with(Experiment::expectations, Expectations.read(fields, lists, sweeps, testbed));
    }
    List<Condition> typical = conditions(lists, points, simulate);
    Experiment experiment = stated.with(seeds, typical).with(Experiment::testbed, testbed);
    if (reader.extremes() > 0) {
      Conditions.checkDrawnSize(now, seeds.size(), typical);
      experiment =
          drawn(
              experiment, reader, pick -> conditions(lists, reader.read(pick, testbed), simulate));
    }
    return new Planned(
        experiment,
        options.declared(typical.get(0).parameters()),
        each.get(0).open(),
        new SeedFile(tree, lists.variants(), lists.sweeps(), walk));
  }

  /** Stops with all that is wrong so far. */
  private List<Condition> conditions(
      Conditions lists, List<Map<List<PathValue>, Point>> points, boolean simulate) {
    problems.throwIfAny();
    List<Condition> conditions = lists.at(points, c -> plugins.attach(c, simulate));
    if (simulate) {
      conditions.stream()
          .flatMap(condition -> Obstacles.first(condition).stream())
          .distinct()
          .forEach(reason -> problems.add(fields.place(TESTBED), reason));
      problems.throwIfAny();
    }
    return conditions;
  }

  /** Tries the extremes of the distributions, and then draws every seed's conditions. */
  private Experiment drawn(
      Experiment experiment, PointReader reader, Function<Draw.Pick, List<Condition>> draw) {
    List<Condition> typical = new ArrayList<>(experiment.conditions());
    problems.context("among the values that can be drawn, ");
    for (int number = 0; number < reader.extremes(); number++) {
      List<Condition> extreme = draw.apply(new Draw.Extreme(number));
      for (int i = 0; i < typical.size(); i++) {
        Condition listed = typical.get(i);
        Randomness known = listed.randomness();
        if (known != null) {
          typical.set(i, listed.with(Condition::randomness, known.with(listed, extreme.get(i))));
        }
      }
    }
    typical.replaceAll(condition -> condition.with(Condition::drawn, Map.of()));
    Map<Long, List<Condition>> draws = new LinkedHashMap<>();
    for (long seed : experiment.seeds()) {
      problems.context("as seed " + seed + " draws it, ");
      draws.put(
          seed,
          draw.apply(new Draw.Seed(seed)).stream()
              .map(c -> c.with(Condition::randomness, null))
              .toList());
    }
    return experiment.with(experiment.seeds(), List.copyOf(typical)).with(Experiment::draws, draws);
  }

  private Experiment captioned(Experiment experiment, Conditions lists, SettingPaths paths) {
    List<String> running = lists.names();
    List<String> known =
        Stream.of(
                running,
                VariantReader.named(written).keySet(),
                plugins.policies(),
                plugins.workloads())
            .flatMap(Collection::stream)
            .distinct()
            .toList();
    Captions captions = new Captions(fields, known);
    return experiment
        .with(Experiment::baseline, captions.baseline(running, written))
        .with(Experiment::labels, captions.labels(paths, running, lists.sweeps()));
  }

  private Testbed typical(YamlNode experiment) {
    Draw draw = new Draw(experiment, walk, new Draw.Typical(), problems);
    return whole(TestbedFile.of(draw, records, problems));
  }

  /** Without a testbed, it reports what else is wrong, and stops. */
  private <T> T whole(@Nullable T testbed) {
    if (testbed == null) {
      YamlNode typical = new Draw(root, walk, new Draw.Typical(), problems).tree();
      new SettingsReader(records, overrides.duration(), true, null, problems)
          .read(fields(typical, problems), Map.of(), Testbed.EMPTY, null, List.of());
      problems.throwIfAny();
    }
    return Objects.requireNonNull(testbed);
  }

  private static boolean asksForSimulation(Fields experiment, Conditions lists) {
    Fields parameters = experiment.section(PARAMETERS);
    return lists.policies().stream().anyMatch(Policies::simulationOnly)
        || (parameters.has(ParameterKeys.ARRIVALS) && !parameters.isNone(ParameterKeys.ARRIVALS))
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

  static Fields fields(YamlNode tree, Problems problems) {
    return new Fields(tree, ExperimentKeys.SECTION, "the experiment", problems);
  }
}
