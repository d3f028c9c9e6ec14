package eacc.cli.config;

import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import eacc.cli.config.Conditions.Point;
import eacc.runner.policy.Policies;
import eacc.runner.workload.Workloads;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Refuses settings that are each valid but cannot run together, or would mislabel a result. */
final class Feasibility {
  private static final Set<String> FLOW_CONTROLLED = Set.of("eacc", "eacc-ideal");
  private static final Set<String> SHAPING =
      Set.of("rate", "link", "delay", "availability", "queues", "background", "wifi-rate");

  private final Conditions lists;
  private final boolean simulate;
  private final Problems problems;
  private final Set<Integer> shapesChecked = new HashSet<>();

  Feasibility(Conditions lists, boolean simulate, Problems problems) {
    this.lists = lists;
    this.simulate = simulate;
    this.problems = problems;
  }

  /** Checks what holds for the whole experiment. */
  void check(Fields experiment, Testbed testbed) {
    for (String policy : lists.policies()) {
      if (!simulate && Policies.simulationOnly(policy)) {
        experiment.refuse("policy", policy + " exists only in simulation; add --simulate");
      }
    }
    int most = Collections.max(lists.helpers());
    if (most > testbed.helpers().size()) {
      experiment.refuse(
          "helpers",
          "it asks for "
              + most
              + ", and testbed "
              + testbed.name()
              + " has "
              + testbed.helpers().size()
              + "; lower it, or add devices with \"role: helper\"");
    }
    lists.sweeps().forEach(sweep -> check(sweep, testbed));
  }

  private void check(Sweep sweep, Testbed testbed) {
    List<String> target = sweep.path().targets().get(0);
    String key = target.get(target.size() - 1);
    boolean physical = !simulate && !testbed.allVirtual() && sweep.path().inTestbed();
    Network.Join join = testbed.network().join();
    // A link that is absent is simply not opened, on any device.
    boolean shapes = SHAPING.contains(key) && !sweep.labels().equals(List.of("none"));
    String reason = null;
    if (physical && join != Network.Join.RELAY && shapes) {
      reason = "the host cannot enforce it on real devices; set \"join: relay\", or add --simulate";
    } else if (physical && join != Network.Join.RELAY && key.matches("scenario|owner")) {
      reason = "real devices keep one network for a whole run; write an experiment for each value";
    } else if (target.get(0).equals("devices") && sweep.path().targets().size() == 1) {
      Device device = testbed.device(target.get(1));
      if (device.role() == Device.Role.SOURCE && target.get(2).matches("compute|energy|weight")) {
        reason = "the source processes nothing, so it would change nothing; name another device";
      } else if (testbed.helpers().indexOf(device) >= Collections.max(lists.helpers())) {
        reason = "no condition uses " + device.name() + "; raise \"helpers\"";
      }
    }
    if (reason != null) {
      problems.add(
          sweep.place(), "cannot vary " + Problems.quote(sweep.path().name()) + ": " + reason);
    }
  }

  /** Checks one point of the sweep, whose values {@code experiment} holds. */
  void check(Fields experiment, Point point) {
    TrialSettings settings = point.settings();
    Fields parameters = experiment.section("parameters", Section.PARAMETERS);
    boolean counts = lists.workloads().stream().anyMatch(Conditions.COUNTING::contains);
    double alpha = settings.parameters().alpha();
    if (alpha != 1 && !counts) {
      parameters.refuse("alpha", lists.workloads().get(0) + " has an alpha of its own; remove it");
    } else if (alpha < 1 && !settings.files().isEmpty()) {
      parameters.refuse("alpha", "below 1 the output cannot hold a file; remove it or \"files\"");
    }
    if (shapesChecked.add(settings.parameters().packetBytes())) {
      checkPacketSize(parameters, settings);
    }
    if (settings.arrivals() != null) {
      if (!simulate) {
        parameters.refuse("arrivals", "fixed arrivals exist only in simulation; add --simulate");
      }
      if (!FLOW_CONTROLLED.containsAll(lists.policies())) {
        parameters.refuse("arrivals", "only eacc and eacc-ideal take them; remove other policies");
      }
      if (!settings.files().isEmpty()) {
        parameters.refuse("arrivals", "they form an endless stream; remove them or \"files\"");
      }
    }
    Testbed testbed = point.testbed();
    Device owner = testbed.device(testbed.owner());
    int fewest = Collections.min(lists.helpers());
    if (testbed.helpers().indexOf(owner) >= fewest) {
      experiment.refuse(
          "helpers",
          fewest + " leaves out the group's owner, " + owner.name() + "; choose another owner");
    }
    if (owner.role() != Device.Role.SOURCE
        && settings.events().stream()
            .anyMatch(e -> e.device().equals(owner.name()) && (e.leave() || e.kill()))) {
      experiment.refuse(
          "events",
          owner.name() + " owns the group, which would end with it; choose another network owner");
    }
  }

  /** Checks what takes all points of the sweep to see. */
  void check(List<Point> points) {
    for (Sweep sweep : lists.sweeps()) {
      if (sweep.path().name().endsWith(".weight")
          && points.stream().noneMatch(point -> point.settings().weighted())) {
        problems.add(sweep.place(), "weights count only with \"utility: weighted-log\"; set that");
      }
    }
  }

  private void checkPacketSize(Fields parameters, TrialSettings settings) {
    for (String workload : lists.workloads()) {
      try {
        Workloads.create(workload, settings.parameters(), 0);
      } catch (IllegalArgumentException e) {
        parameters.refuse("packet-size", e.getMessage() + "; change it, or the workload");
      }
    }
  }
}
