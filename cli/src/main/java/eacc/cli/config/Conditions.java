package eacc.cli.config;

import static eacc.analysis.keys.Words.grouped;
import static eacc.cli.config.keys.ExperimentKeys.EVENTS;
import static eacc.cli.config.keys.ExperimentKeys.HELPERS;
import static eacc.cli.config.keys.ExperimentKeys.SEEDS;
import static eacc.cli.config.keys.ExperimentKeys.VARY;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Randomness;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.optimum.Constants;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.sweep.Draw;
import eacc.cli.config.sweep.PathValue;
import eacc.cli.config.sweep.Sweep;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.config.yaml.YamlNode.Sequence;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import eacc.runner.workload.Command;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Multiplies an experiment's lists out.
 *
 * @param helpers {@link #EVERY_HELPER} where a count makes their number differ
 */
record Conditions(
    List<Variant> variants, List<String> workloads, List<Integer> helpers, List<Sweep> sweeps) {

  static final int EVERY_HELPER = Integer.MAX_VALUE;

  /**
   * The workloads whose output size {@code alpha} sets. A command's is set only in a simulation.
   */
  static final Set<String> SIZED_BY_ALPHA = Set.of("constant", "linear", "quadratic", Command.NAME);

  /**
   * What the files say with one value of each sweep in place.
   *
   * @param condition with all the helpers, and no policy or workload yet
   * @param stated the parameters that the user has set
   * @param weighted whether the utility is the weighted logarithm
   * @param distributions those that its values were drawn from, by path
   */
  record Point(
      Condition condition,
      OpenTimes open,
      Set<Parameter> stated,
      boolean weighted,
      Map<String, String> distributions) {
    Point drawnBy(Draw draw) {
      return new Point(
          condition.with(Condition::drawn, draw.values()),
          open,
          stated,
          weighted,
          draw.distributions());
    }
  }

  List<String> policies() {
    return variants.stream().map(Variant::policy).distinct().toList();
  }

  /** What the results call the policies. */
  List<String> names() {
    return variants.stream().map(Variant::name).toList();
  }

  /** The numbers of helpers that the user has asked for by number. */
  List<Integer> statedHelpers() {
    return helpers.stream().filter(count -> count != EVERY_HELPER).toList();
  }

  /** Refuses too large a product before any of it is made. */
  void checkSize(Fields experiment, int seeds, int devices) {
    int parts =
        devices + sweeps.stream().mapToInt(Conditions::mostCopies).sum() + mostEvents(experiment);
    double count = (double) variants.size() * workloads.size() * helpers.size();
    for (Sweep sweep : sweeps) {
      count *= sweep.values().size();
    }
    Place place = experiment.place(sweeps.isEmpty() ? HELPERS : VARY);
    String made = (count > 1e15 ? "countless" : grouped((long) count)) + " conditions";
    Problems problems = experiment.problems();
    limit(problems, place, count, Limits.CONDITIONS, made + " are more than the limit of %s");
    String trials = made + " with " + grouped(seeds) + " seeds pass the limit of %s trials";
    limit(problems, experiment.place(SEEDS), count * seeds, Limits.TRIALS, trials);
    String each = made + " of " + grouped(parts) + " devices and events each";
    limit(
        problems,
        place,
        count * parts,
        Limits.CONDITION_PARTS,
        each + " pass the limit of %s in all");
  }

  private static void limit(Problems problems, Place place, double size, int most, String text) {
    if (size > most) {
      String remedy = "; shorten the lists, or split the experiment";
      throw problems.fatal(place, text.replace("%s", grouped(most)) + remedy);
    }
  }

  /** The same for an experiment in which every seed draws each of these conditions anew. */
  static void checkDrawnSize(Fields experiment, int seeds, List<Condition> typical) {
    long parts =
        typical.stream().mapToLong(c -> c.testbed().devices().size() + c.events().size()).sum();
    if (parts * seeds > Limits.DRAWN_PARTS) {
      throw experiment
          .problems()
          .fatal(
              experiment.place(SEEDS),
              "%s seeds that each draw up to %s devices and events pass the limit of %s in all; use fewer seeds"
                  .formatted(grouped(seeds), grouped(parts), grouped(Limits.DRAWN_PARTS)));
    }
  }

  /** The largest count of devices that a sweep lists. */
  private static int mostCopies(Sweep sweep) {
    return sweep
        .assignments()
        .filter(assignment -> assignment.path().setting().equals(ExperimentKeys.COUNT))
        .mapToInt(
            a ->
                a.value() instanceof Scalar count && count.text().matches("\\d{1,3}|1000")
                    ? Integer.parseInt(count.text())
                    : 0)
        .max()
        .orElse(0);
  }

  private int mostEvents(Fields experiment) {
    return sweeps.stream()
        .flatMap(Sweep::assignments)
        .filter(assignment -> assignment.path().setting().equals(EVENTS))
        .mapToInt(assignment -> assignment.value().asList().size())
        .max()
        .orElse(experiment.node(EVENTS) instanceof Sequence events ? events.items().size() : 0);
  }

  /** One value of each sweep: its label by the sweep's name, and all that the values set. */
  record Choice(Map<String, String> labels, List<PathValue> values) {}

  /** Each combination of the sweeps' values. The last changes fastest. */
  List<Choice> choices() {
    List<Choice> all = List.of(new Choice(Map.of(), List.of()));
    for (Sweep sweep : sweeps) {
      List<Choice> longer = new ArrayList<>();
      for (Choice start : all) {
        for (int i = 0; i < sweep.labels().size(); i++) {
          Map<String, String> labels = new LinkedHashMap<>(start.labels);
          labels.put(sweep.name(), sweep.labels().get(i));
          List<PathValue> values = new ArrayList<>(start.values);
          values.addAll(sweep.values().get(i));
          longer.add(new Choice(Collections.unmodifiableMap(labels), values));
        }
      }
      all = longer;
    }
    return all;
  }

  /**
   * All conditions, with those that differ only in policy next to each other. One with a drawn
   * value has both that and its distribution.
   *
   * @param points for each choice, by the values that variants have of their own
   */
  List<Condition> at(
      List<Map<List<PathValue>, Point>> points, UnaryOperator<Condition> attachPlugins) {
    List<Condition> all = new ArrayList<>();
    for (String workload : workloads) {
      for (int count : helpers) {
        for (Map<List<PathValue>, Point> choice : points) {
          Map<List<PathValue>, Parameters> fitted = new HashMap<>();
          for (Variant variant : variants) {
            Point point = Objects.requireNonNull(choice.get(variant.own()));
            String name = variant.name().equals(variant.policy()) ? null : variant.name();
            Condition condition =
                attachPlugins.apply(
                    narrowed(point, workload, count)
                        .with(Condition::policy, variant.policy())
                        .with(Condition::variant, name));
            Parameters constants =
                fitted.computeIfAbsent(
                    variant.own(), own -> Constants.fitted(condition, point.stated()));
            all.add(withRandomness(condition.with(Condition::parameters, constants), point));
          }
        }
      }
    }
    return List.copyOf(all);
  }

  /** Keeps only the draws that the condition uses, so that no other can make it look changed. */
  private static Condition withRandomness(Condition condition, Point point) {
    if (point.distributions().isEmpty()) {
      return condition;
    }
    Map<String, String> distributions = new LinkedHashMap<>(point.distributions());
    distributions.keySet().removeIf(path -> !uses(condition, point, path));
    Map<String, String> drawn = new LinkedHashMap<>(condition.drawn());
    drawn.keySet().retainAll(distributions.keySet());
    List<String> fitted =
        Constants.ALL.stream()
            .filter(c -> !point.stated().contains(c))
            .map(Parameter::key)
            .toList();
    return condition
        .with(Condition::drawn, drawn)
        .with(
            Condition::randomness,
            drawn.isEmpty() ? null : new Randomness(distributions, fitted, false, List.of()));
  }

  private static boolean uses(Condition condition, Point point, String path) {
    if (path.startsWith("options.")) {
      return condition.options().containsKey(path.substring("options.".length()));
    }
    if (!path.startsWith("devices.") || path.endsWith(".count")) {
      return true;
    }
    return (point.weighted() || !path.endsWith(".weight"))
        && (condition.helpers() == point.condition().helpers()
            || condition.testbed().devices().stream()
                .anyMatch(d -> path.startsWith("devices." + d.name() + ".")));
  }

  /** A point's condition without what this workload, its utility and these helpers do not use. */
  private static Condition narrowed(Point point, String workload, int helpers) {
    Condition whole = point.condition();
    Testbed testbed =
        whole
            .testbed()
            .withHelpers(helpers)
            .withDevices(
                d -> point.weighted() || d.weight() == 1 ? d : d.with(Device::weight, 1.0));
    Set<String> present = Set.copyOf(Device.names(testbed.devices()));
    Parameters parameters = whole.parameters();
    return whole
        .with(Condition::workload, workload)
        .with(Condition::shipped, workload.equals(Command.NAME) ? whole.shipped() : List.of())
        .with(Condition::testbed, testbed)
        .with(
            Condition::events,
            whole.events().stream().filter(e -> present.contains(e.device())).toList())
        .with(
            Condition::parameters,
            SIZED_BY_ALPHA.contains(workload) ? parameters : parameters.with(Parameter.ALPHA, 1));
  }
}
