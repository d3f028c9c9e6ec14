package eacc.cli.config;

import static eacc.analysis.keys.Words.grouped;
import static eacc.cli.config.keys.ExperimentKeys.EVENTS;
import static eacc.cli.config.keys.ExperimentKeys.HELPERS;
import static eacc.cli.config.keys.ExperimentKeys.SEEDS;
import static eacc.cli.config.keys.ExperimentKeys.VARY;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.optimum.Constants;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.sweep.PathValue;
import eacc.cli.config.sweep.Sweep;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode.Sequence;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Multiplies an experiment's lists out. */
record Conditions(
    List<String> policies, List<String> workloads, List<Integer> helpers, List<Sweep> sweeps) {

  /** The workloads whose output size {@code alpha} sets. The others have their own. */
  static final Set<String> COUNTING = Set.of("constant", "linear", "quadratic");

  /**
   * What the files say with one value of each sweep in place.
   *
   * @param condition with all the helpers, and no policy or workload yet
   * @param stated the parameters that the user has set
   * @param weighted whether the utility is the weighted logarithm
   */
  record Point(Condition condition, OpenTimes open, Set<Parameter> stated, boolean weighted) {}

  /** Refuses too large a product before any of it is made. */
  void checkSize(Fields experiment, int seeds, int devices, Problems problems) {
    int parts = devices + mostEvents(experiment);
    double count = (double) policies.size() * workloads.size() * helpers.size();
    for (Sweep sweep : sweeps) {
      count *= sweep.values().size();
    }
    Place place = experiment.place(sweeps.isEmpty() ? HELPERS : VARY);
    String made = (count > 1e15 ? "countless" : grouped((long) count)) + " conditions";
    String remedy = "; shorten the lists, or split the experiment";
    if (count > Limits.CONDITIONS) {
      throw problems.fatal(
          place, made + " are more than the limit of " + grouped(Limits.CONDITIONS) + remedy);
    }
    if (count * seeds > Limits.TRIALS) {
      throw problems.fatal(
          experiment.place(SEEDS),
          made
              + " with "
              + grouped(seeds)
              + " seeds pass the limit of "
              + grouped(Limits.TRIALS)
              + " trials"
              + remedy);
    }
    if (count * parts > Limits.CONDITION_PARTS) {
      throw problems.fatal(
          place,
          made
              + " of "
              + grouped(parts)
              + " devices and events each pass the limit of "
              + grouped(Limits.CONDITION_PARTS)
              + " in all"
              + remedy);
    }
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

  /** All conditions, with those that differ only in policy next to each other. */
  List<Condition> at(List<Point> points, UnaryOperator<Condition> attachPlugins) {
    List<Condition> all = new ArrayList<>();
    for (String workload : workloads) {
      for (int count : helpers) {
        for (Point point : points) {
          Condition shared = narrowed(point, workload, count);
          Parameters fitted = null;
          for (String policy : policies) {
            Condition condition = attachPlugins.apply(shared.with(Condition::policy, policy));
            if (fitted == null) {
              fitted = Constants.fitted(condition, point.stated());
            }
            all.add(condition.withParameters(fitted));
          }
        }
      }
    }
    return List.copyOf(all);
  }

  /** A point's condition without what this workload, its utility and these helpers do not use. */
  private static Condition narrowed(Point point, String workload, int helpers) {
    Condition whole = point.condition();
    List<Device> devices = new ArrayList<>(whole.testbed().withHelpers(helpers).devices());
    devices.replaceAll(d -> point.weighted() || d.weight() == 1 ? d : d.withWeight(1));
    Set<String> present = Set.copyOf(Device.names(devices));
    Parameters parameters = whole.parameters();
    return whole
        .with(Condition::workload, workload)
        .withTestbed(whole.testbed().with(Testbed::devices, List.copyOf(devices)))
        .withEvents(whole.events().stream().filter(e -> present.contains(e.device())).toList())
        .withParameters(
            COUNTING.contains(workload) ? parameters : parameters.with(Parameter.ALPHA, 1));
  }
}
