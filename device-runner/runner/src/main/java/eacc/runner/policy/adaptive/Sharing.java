package eacc.runner.policy.adaptive;

import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;
import eacc.runner.policy.adaptive.Allocation.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans for an audience. Only members that are in step need the same packets, and they stay in step
 * only at one rate. So this compares a plan without sharing, one in which each such group has a
 * common rate, and one without the members that would be faster alone.
 */
final class Sharing {
  /** A member whose radio takes this many times the usual airtime must not set a group's rate. */
  private static final double COSTLY = 3;

  /**
   * Flows that move together.
   *
   * @param members the one that has come least far is first
   * @param followers those that may be sent the group's packets too, if the channel has room
   */
  private record Group(List<Integer> members, List<Integer> followers) {}

  private final PolicyContext context;
  private final SourceView source;
  private final Estimates estimates;
  private final Resources resources;
  private final Allocation allocation;

  Sharing(
      PolicyContext context,
      SourceView source,
      Estimates estimates,
      Resources resources,
      Allocation allocation) {
    this.resources = resources;
    this.context = context;
    this.source = source;
    this.estimates = estimates;
    this.allocation = allocation;
  }

  /** Takes the paths that may be used. */
  Plan plan(List<Integer> paths, double[] rooms, double seconds) {
    List<Use> singles = resources.uses(paths);
    Plan alone = allocation.solve(singles, rooms, seconds);
    Plan best = alone;
    List<Group> groups = groups(paths, seconds);
    for (int tries = 0; tries < 2 && !groups.isEmpty(); tries++) {
      Plan shared = allocation.solve(uses(paths, singles, groups), rooms, seconds);
      // A common rate has a sure price, and a gain within the costs' noise may be none.
      double margin = Model.NOISE * members(groups);
      if (shared.utility > Math.max(best.utility, alone.utility + margin)) {
        best = shared;
      }
      groups = withoutFaster(groups, alone, shared);
    }
    return best;
  }

  private static int members(List<Group> groups) {
    int members = 0;
    for (Group group : groups) {
      members += group.members().size();
    }
    return members;
  }

  /** Divides the members wherever one is more than a cycle ahead of the next. */
  private List<Group> groups(List<Integer> paths, double seconds) {
    List<Integer> flows = new ArrayList<>();
    for (int path : paths) {
      int flow = source.flow(path);
      if (source.inAudience(flow) && !source.exhausted(flow) && !flows.contains(flow)) {
        flows.add(flow);
      }
    }
    Collections.sort(
        flows, (one, other) -> Long.compare(source.progress(one), source.progress(other)));
    List<Group> groups = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= flows.size(); end++) {
      int last = flows.get(end - 1);
      double reach = source.progress(last) + Model.CYCLE_ROUNDS * seconds * allocation.rate(last);
      if (end == flows.size() || source.progress(flows.get(end)) > reach) {
        groups.add(group(flows.subList(start, end), flows.subList(0, start)));
        start = end;
      }
    }
    return groups;
  }

  private Group group(List<Integer> inStep, List<Integer> behind) {
    List<Double> costs = new ArrayList<>();
    for (int flow : inStep) {
      costs.add(estimates.channel.cost(estimates.channel.costs.inGroup(context.receiver(flow))));
    }
    List<Double> sorted = new ArrayList<>(costs);
    Collections.sort(sorted);
    double most = COSTLY * sorted.get((sorted.size() - 1) / 2);
    Group group = new Group(new ArrayList<>(), new ArrayList<>(behind));
    for (int i = 0; i < costs.size(); i++) {
      if (costs.get(i) <= most) {
        group.members().add(inStep.get(i));
      } else {
        group.followers().add(inStep.get(i));
      }
    }
    return group;
  }

  /** Empty if no member would be faster alone, since there is then nothing more to try. */
  private static List<Group> withoutFaster(List<Group> groups, Plan alone, Plan shared) {
    List<Group> smaller = new ArrayList<>();
    boolean changed = false;
    for (Group group : groups) {
      List<Integer> members = new ArrayList<>();
      for (int flow : group.members()) {
        if (alone.gains[flow] <= shared.gains[flow]) {
          members.add(flow);
        }
      }
      changed |= members.size() < group.members().size();
      if (!members.isEmpty()) {
        smaller.add(new Group(members, group.followers()));
      }
    }
    return changed ? smaller : Collections.emptyList();
  }

  private List<Use> uses(List<Integer> paths, List<Use> singles, List<Group> groups) {
    List<Use> uses = new ArrayList<>();
    for (Use single : singles) {
      uses.add(single.copy());
    }
    @Nullable Integer[][] processing = new Integer[context.devices()][source.flows()];
    for (int path : paths) {
      if (!source.relays(path)) {
        processing[source.device(path)][source.flow(path)] = path;
      }
    }
    for (Group group : groups) {
      List<Integer> everyone = new ArrayList<>(group.members());
      everyone.addAll(group.followers());
      for (@Nullable Integer[] byFlow : processing) {
        addShared(byFlow, group.members(), uses);
        if (!group.followers().isEmpty()) {
          addShared(byFlow, everyone, uses);
        }
      }
    }
    for (Group group : groups) {
      addCommonRate(group.members(), uses);
    }
    return uses;
  }

  /** Adds what one device could process once, for all of these flows that keep up. */
  private void addShared(@Nullable Integer[] byFlow, List<Integer> flows, List<Use> uses) {
    Use shared = null;
    for (int flow : flows) {
      Integer path = byFlow[flow];
      if (path == null || !source.follows(path, shared == null ? flow : shared.flow)) {
        continue;
      }
      if (shared == null) {
        shared = resources.whole(path);
      } else {
        resources.share(shared, path);
      }
    }
    if (shared != null && shared.paths.size() > 1) {
      uses.add(shared);
    }
  }

  /** Makes the members gain only by a common rate, for which each must be sent enough. */
  private void addCommonRate(List<Integer> members, List<Use> uses) {
    Use common = new Use(Use.Kind.WHOLE, members.get(0), resources.count, source.flows());
    for (int flow : members) {
      common.gains[flow] = 1;
      common.takes[resources.flows + flow] = 1;
      for (Use use : uses) {
        if (use.gains[flow] > 0) {
          use.gains[flow] -= 1;
          use.takes[resources.flows + flow] = -1;
        }
      }
    }
    uses.add(common);
  }
}
