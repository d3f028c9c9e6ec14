package eacc.cli.config;

import static eacc.cli.config.keys.ExperimentKeys.EVENTS;
import static eacc.cli.config.keys.ExperimentKeys.HELPERS;
import static eacc.cli.config.keys.ExperimentKeys.PARAMETERS;
import static eacc.cli.config.keys.ExperimentKeys.POLICY;
import static eacc.cli.config.keys.ParameterKeys.ARRIVALS;

import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Testbed;
import eacc.analysis.model.Trait;
import eacc.cli.config.Conditions.Point;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.sweep.PathValue;
import eacc.cli.config.sweep.SettingPath;
import eacc.cli.config.sweep.Sweep;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.runner.plugin.Policies;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Refuses settings that are each valid but cannot run together, or would mislabel a result. */
record Feasibility(Conditions lists, boolean simulate, boolean durationGiven, Problems problems) {
  private static final Set<String> FLOW_CONTROLLED = Set.of("eacc", "eacc-ideal");

  private static final Setting<?> DURATION = ExperimentKeys.SECTION.get("duration");

  /** Checks what holds for the whole experiment. */
  void check(Fields experiment, Testbed testbed, List<PathValue> fixed) {
    for (String policy : lists.policies()) {
      if (!simulate && Policies.simulationOnly(policy)) {
        experiment.refuse(POLICY, policy + " exists only in simulation; add --simulate");
      }
    }
    lists.sweeps().forEach(sweep -> check(sweep, false, testbed));
    for (PathValue assignment : fixed) {
      if (durationGiven && assignment.path().setting().equals(DURATION)) {
        problems.add(assignment.place(), "--duration sets the duration too; drop one");
      }
    }
  }

  /** Checks a sweep, or a distribution as a sweep over its extremes. */
  void check(Sweep sweep, boolean drawn, Testbed testbed) {
    for (SettingPath path : sweep.paths()) {
      String start = (drawn ? "cannot draw " : "cannot vary ") + Words.quote(path.name()) + ": ";
      onDevices(sweep, path, testbed)
          .or(() -> drawn ? Optional.empty() : obstacle(path, testbed))
          .ifPresent(reason -> problems.add(sweep.place(), start + reason));
    }
    if (durationGiven && sweep.sets(DURATION)) {
      String changes = drawn ? "the duration is drawn" : "the duration varies";
      problems.add(sweep.place(), changes + ", so --duration cannot set it; drop one");
    }
  }

  /** Why real devices cannot give a setting these values. */
  private Optional<String> onDevices(Sweep sweep, SettingPath path, Testbed testbed) {
    if (simulate || testbed.shapeable()) {
      return Optional.empty();
    }
    // A link that is absent is simply not opened, on any device.
    boolean absent =
        sweep
            .assignments()
            .filter(assignment -> assignment.path().equals(path))
            .allMatch(a -> a.value().isNone());
    if (path.setting().is(Trait.SHAPED) && !absent) {
      return Optional.of(ChannelChecks.NOT_ENFORCED);
    }
    if (path.setting().is(Trait.GROUP)) {
      return Optional.of(
          "real devices keep one network for a whole run; write an experiment for each value");
    }
    return Optional.empty();
  }

  private Optional<String> obstacle(SettingPath path, Testbed testbed) {
    for (Variant variant : lists.variants()) {
      if (variant.own().stream().anyMatch(own -> own.path().overlaps(path))) {
        return Optional.of("the variant " + variant.name() + " sets it too; keep one of them");
      }
    }
    for (Device device : testbed.devices()) {
      if (!path.selects(ExperimentKeys.DEVICES).equals(Set.of(device.name()))) {
        continue;
      }
      if (device.role() == Device.Role.SOURCE
          && path.steps().get(3).setting().is(Trait.PROCESSING)) {
        return Optional.of(
            "the source processes nothing, so it would change nothing; name another device");
      }
      if (testbed.helpers().indexOf(device) >= Collections.max(lists.helpers())) {
        return Optional.of("no condition uses " + device.name() + "; raise \"helpers\"");
      }
    }
    return Optional.empty();
  }

  void checkChannel(Fields experiment, YamlNode testbed, Point point) {
    new ChannelChecks(point.condition().testbed(), testbed, simulate, problems)
        .check(experiment.place(EVENTS), point.condition().events());
    if (simulate) {
      Testbed used = point.condition().testbed().withHelpers(Collections.max(lists.helpers()));
      new UnknownRates(used, testbed, problems).check(lists.workloads());
    }
  }

  /** Checks one point of the sweep, whose values {@code experiment} holds. */
  void check(Fields experiment, Point point) {
    Condition settings = point.condition();
    checkHelpers(experiment, settings.testbed());
    new TaskChecks(experiment, settings).check(lists.workloads(), simulate);
    Fields parameters = experiment.section(PARAMETERS);
    boolean counts = lists.workloads().stream().anyMatch(Conditions.SIZED_BY_ALPHA::contains);
    double alpha = settings.parameters().alpha();
    if (alpha != 1 && !counts) {
      parameters.refuse("alpha", lists.workloads().get(0) + " has an alpha of its own; remove it");
    } else if (alpha < 1 && !settings.files().isEmpty()) {
      parameters.refuse("alpha", "below 1 the output cannot hold a file; remove it or \"files\"");
    }
    if (settings.arrivals() != null) {
      checkArrivals(parameters, settings);
    }
    Testbed testbed = settings.testbed();
    Device owner = testbed.device(testbed.owner());
    int fewest = Collections.min(lists.helpers());
    if (testbed.helpers().indexOf(owner) >= fewest) {
      experiment.refuse(
          HELPERS,
          fewest + " leaves out the group's owner, " + owner.name() + "; choose another owner");
    }
    new AbsenceChecks(experiment, settings).check();
  }

  private void checkArrivals(Fields parameters, Condition settings) {
    if (!simulate) {
      parameters.refuse(ARRIVALS, "fixed arrivals exist only in simulation; add --simulate");
    }
    if (!FLOW_CONTROLLED.containsAll(lists.policies())) {
      parameters.refuse(ARRIVALS, "only eacc and eacc-ideal take them; remove other policies");
    }
    if (!settings.files().isEmpty()) {
      parameters.refuse(ARRIVALS, "they form an endless stream; remove them or \"files\"");
    }
  }

  private void checkHelpers(Fields experiment, Testbed testbed) {
    int most = lists.statedHelpers().stream().max(Integer::compare).orElse(0);
    if (most > testbed.helpers().size()) {
      experiment.refuse(
          HELPERS,
          "it asks for "
              + most
              + ", and testbed "
              + testbed.name()
              + " has "
              + testbed.helpers().size()
              + "; lower it, or add devices with \"role: helper\"");
    }
  }

  /** Checks what takes all points of the sweep to see. */
  void check(Fields experiment, List<Point> points) {
    for (Point point : points) {
      int all = point.condition().helpers();
      if (lists.helpers().containsAll(List.of(all, Conditions.EVERY_HELPER))) {
        experiment.refuse(HELPERS, all + " and all are the same in some conditions; remove one");
      }
    }
    for (Sweep sweep : lists.sweeps()) {
      if (sweep.sets(ExperimentKeys.DEVICES.keys().get("weight"))
          && points.stream().noneMatch(point -> point.weighted())) {
        problems.add(sweep.place(), "weights count only with \"utility: weighted-log\"; set that");
      }
    }
  }
}
