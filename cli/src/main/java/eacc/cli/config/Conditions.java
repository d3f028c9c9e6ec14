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
import eacc.cli.config.sweep.SettingPaths;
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

  /** One value of each sweep, and what the files say with those in place. */
  record Point(Map<String, String> labels, Testbed testbed, TrialSettings settings) {}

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

  /** Each combination of the sweeps' values, as an index into each. The last changes fastest. */
  List<List<Integer>> choices() {
    int count = sweeps.stream().mapToInt(s -> s.values().size()).reduce(1, (a, b) -> a * b);
    List<List<Integer>> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<Integer> choice = new ArrayList<>();
      int stride = count;
      for (Sweep sweep : sweeps) {
        stride /= sweep.values().size();
        choice.add(i / stride % sweep.values().size());
      }
      all.add(choice);
    }
    return all;
  }

  List<PathValue> assignments(List<Integer> choice) {
    List<PathValue> all = new ArrayList<>();
    for (int i = 0; i < sweeps.size(); i++) {
      all.addAll(sweeps.get(i).values().get(choice.get(i)));
    }
    return all;
  }

  Map<String, String> labels(List<Integer> choice) {
    Map<String, String> labels = new LinkedHashMap<>();
    for (int i = 0; i < sweeps.size(); i++) {
      labels.put(sweeps.get(i).name(), sweeps.get(i).labels().get(choice.get(i)));
    }
    return Collections.unmodifiableMap(labels);
  }

  /** All conditions, with those that differ only in policy next to each other. */
  List<Condition> at(List<Point> points, UnaryOperator<Condition> attachPlugins) {
    List<Condition> all = new ArrayList<>();
    for (String workload : workloads) {
      for (int count : helpers) {
        for (Point point : points) {
          TrialSettings settings = point.settings();
          Testbed used = point.testbed().withHelpers(count);
          Testbed testbed = settings.weighted() ? used : unweighted(used);
          Set<String> present = Set.copyOf(SettingPaths.names(testbed.devices()));
          var events =
              settings.events().stream().filter(e -> present.contains(e.device())).toList();
          Parameters fitted = null;
          for (String policy : policies) {
            Condition condition =
                attachPlugins.apply(
                    Condition.of(
                            policy,
                            workload,
                            point.labels(),
                            testbed,
                            settings.duration(),
                            settings.warmup(),
                            forWorkload(settings.parameters(), workload),
                            settings.arrivals(),
                            settings.files(),
                            events)
                        .withOptions(settings.options()));
            if (fitted == null) {
              fitted = Constants.fitted(condition, settings.stated());
            }
            all.add(condition.withParameters(fitted));
          }
        }
      }
    }
    return List.copyOf(all);
  }

  private static Testbed unweighted(Testbed testbed) {
    List<Device> devices = new ArrayList<>(testbed.devices());
    devices.replaceAll(d -> d.weight() == 1 ? d : d.withWeight(1));
    return new Testbed(testbed.name(), testbed.network(), List.copyOf(devices));
  }

  private static Parameters forWorkload(Parameters p, String workload) {
    return COUNTING.contains(workload) ? p : p.with(Parameter.ALPHA, 1);
  }
}
