package eacc.runner.policy.adaptive;

import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;
import eacc.runner.policy.adaptive.Allocation.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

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
  private final Allocation allocation;

  Sharing(PolicyContext context, SourceView source, Estimates estimates, Allocation allocation) {
    this.context = context;
    this.source = source;
    this.estimates = estimates;
    this.allocation = allocation;
  }

  /** Takes the uses of single paths. The last rooms are the channel's, and an empty one by flow. */
  Plan plan(List<Use> all, double[] rooms, double seconds) {
    List<Use> singles = new ArrayList<>();
    for (Use use : all) {
      if (!source.inAudience(use.flow)
          || !clogged(source.device(use.paths.get(0)), use.flow, seconds)) {
        singles.add(use);
      }
    }
    Plan alone = allocation.solve(singles, rooms, seconds);
    Plan best = alone;
    List<Group> groups = groups(singles, seconds);
    for (int tries = 0; tries < 2 && !groups.isEmpty(); tries++) {
      Plan shared = allocation.solve(uses(singles, groups), rooms, seconds);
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

  /** A radio far slower than the rest shows in its backlog long before its cost is learnt. */
  private boolean clogged(int device, int flow, double seconds) {
    Transfer transfer = estimates.transfer(device, context.receiver(flow));
    return transfer.backlog > Model.FEWEST_PACKETS + Model.HELP_ROUNDS * seconds * transfer.rate;
  }

  /** The airtime of a member's packet; infinite if most of what is sent to it is stuck. */
  private double cost(int flow, double seconds) {
    int balance = 0;
    for (int device = 0; device < context.devices(); device++) {
      if (device != context.source()
          && estimates.transfer(device, context.receiver(flow)).sent > 0) {
        balance += clogged(device, flow, seconds) ? 1 : -1;
      }
    }
    return balance > 0 ? Double.POSITIVE_INFINITY : estimates.channel.cost(context.receiver(flow));
  }

  /** Divides the members wherever one is more than a cycle ahead of the next. */
  private List<Group> groups(List<Use> singles, double seconds) {
    List<Integer> flows = new ArrayList<>();
    for (Use use : singles) {
      if (source.inAudience(use.flow) && !source.exhausted(use.flow) && !flows.contains(use.flow)) {
        flows.add(use.flow);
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
        groups.add(group(flows.subList(start, end), flows.subList(0, start), seconds));
        start = end;
      }
    }
    return groups;
  }

  private Group group(List<Integer> inStep, List<Integer> behind, double seconds) {
    List<Double> costs = new ArrayList<>();
    for (int flow : inStep) {
      costs.add(cost(flow, seconds));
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

  private List<Use> uses(List<Use> singles, List<Group> groups) {
    List<Use> uses = new ArrayList<>();
    Use[][] processing = new Use[context.devices()][source.flows()];
    for (Use single : singles) {
      uses.add(single.copy());
      int path = single.paths.get(0);
      if (!source.relays(path)) {
        processing[source.device(path)][single.flow] = single;
      }
    }
    for (Group group : groups) {
      List<Integer> everyone = new ArrayList<>(group.members());
      everyone.addAll(group.followers());
      for (Use[] byFlow : processing) {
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
  private void addShared(Use[] byFlow, List<Integer> flows, List<Use> uses) {
    Use shared = null;
    for (int flow : flows) {
      Use single = byFlow[flow];
      if (single == null
          || !source.follows(single.paths.get(0), shared == null ? flow : shared.flow)) {
        continue;
      }
      if (shared == null) {
        shared = single.copy();
        continue;
      }
      int path = single.paths.get(0);
      int[] crossings = context.stations(source.device(path), context.receiver(flow));
      shared.paths.add(path);
      shared.gains[flow] = single.gains[flow];
      int air = shared.takes.length - source.flows() - 1;
      shared.takes[air] += estimates.alpha * estimates.channel.cost(crossings);
    }
    if (shared != null && shared.paths.size() > 1) {
      uses.add(shared);
    }
  }

  /** Makes the members gain only by a common rate, for which each must be sent enough. */
  private void addCommonRate(List<Integer> members, List<Use> uses) {
    Use common = new Use(members.get(0), uses.get(0).takes.length, source.flows());
    int supplies = common.takes.length - source.flows();
    for (int flow : members) {
      common.gains[flow] = 1;
      common.takes[supplies + flow] = 1;
      for (Use use : uses) {
        if (use.gains[flow] > 0) {
          use.gains[flow] -= 1;
          use.takes[supplies + flow] = -1;
        }
      }
    }
    uses.add(common);
  }
}
