package eacc.runner.trial;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One trial. Devices are known by their index in {@code nodes}, and each receiver's stream by its
 * index in {@code flows}.
 *
 * @param arrivalBitsPerSecond if set, packets arrive at this rate in place of flow control
 * @param changes in order of time
 * @param options the policy's and the workload's own settings, as text by name
 * @param policyClass null if the policy is built in
 * @param workloadClass null if the workload is built in
 */
public record TrialSpec(
    String policy,
    String workload,
    long seed,
    long durationMicros,
    long warmupMicros,
    Parameters parameters,
    @Nullable Double arrivalBitsPerSecond,
    int source,
    List<Member> nodes,
    List<Flow> flows,
    List<Change> changes,
    Map<String, String> options,
    Group group,
    @Nullable PluginClass policyClass,
    @Nullable PluginClass workloadClass) {

  /**
   * One device.
   *
   * @param linked whether the source can send it packets
   * @param computeBitsPerSecond the rate of input that it is paced to; null to run flat out
   * @param percent a modelled battery's level at the start, or what overrides a real one's
   * @param wifiBitsPerSecond how fast that radio transfers, for its energy alone; infinite if
   *     unknown
   * @param cellularBitsPerSecond likewise
   * @param computeTrace how its pace varies around {@code computeBitsPerSecond}, which is the mean
   */
  public record Member(
      String name,
      boolean helps,
      boolean linked,
      @Nullable Double computeBitsPerSecond,
      @Nullable Double percent,
      boolean modelledBattery,
      EnergyRule rule,
      PowerModel power,
      double wifiBitsPerSecond,
      double cellularBitsPerSecond,
      @Nullable ComputeTrace computeTrace) {}

  /** The rates that a processor follows, and where in them the trial starts. */
  public record ComputeTrace(RateSteps steps, long startMicros) {}

  /** What one receiver gets: a file, the results of tasks, or with neither an endless stream. */
  public record Flow(
      int receiver,
      double weight,
      @Nullable Long fileBytes,
      boolean audience,
      @Nullable TaskSpec tasks) {

    /** Whether it can be over before the trial's time is up. */
    public boolean ends() {
      return fileBytes != null || (tasks != null && tasks.count() != null);
    }
  }

  /**
   * A scripted event on one device. A leave is for good, and a kill also ends the runner.
   *
   * @param present false if the device goes away for a time, and true when it is back
   */
  public record Change(
      long micros,
      int node,
      @Nullable Double percent,
      @Nullable Double computeBitsPerSecond,
      boolean leave,
      boolean kill,
      @Nullable Boolean present) {}

  /** One TCP connection. Packets travel from {@code from} to {@code to}, and reports back. */
  public record Link(int from, int to) {}

  /** The source's link to every device, then each helper's to each receiver. */
  public List<Link> links() {
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < nodes.size(); node++) {
      if (node != source) {
        links.add(new Link(source, node));
      }
    }
    for (int node = 0; node < nodes.size(); node++) {
      for (Flow flow : flows) {
        if (nodes.get(node).helps() && flow.receiver() != node) {
          links.add(new Link(node, flow.receiver()));
        }
      }
    }
    return links;
  }

  /** For each crossing of a transfer, its station: the end that is not the access point. */
  public int[] stations(int from, int to) {
    if (from == to || (from == source && group.source() == Group.Source.OFF_THE_CHANNEL)) {
      return new int[0];
    } else if (from == group.owner() || (from == source && group.source() != Group.Source.MEMBER)) {
      return new int[] {to};
    }
    return to == group.owner() ? new int[] {from} : new int[] {from, to};
  }

  /** Whether a transfer between two devices uses their cellular radios. Any other uses Wi-Fi. */
  public boolean cellular(int from, int to) {
    return group.source() == Group.Source.OFF_THE_CHANNEL && (from == source || to == source);
  }

  /** How fast the radios carry a transfer between two devices: at the slower one's rate. */
  public double radioBitsPerSecond(int from, int to) {
    Member one = nodes.get(from);
    Member other = nodes.get(to);
    return cellular(from, to)
        ? Math.min(one.cellularBitsPerSecond(), other.cellularBitsPerSecond())
        : Math.min(one.wifiBitsPerSecond(), other.wifiBitsPerSecond());
  }

  /** What a receiver or helper draws for its radios, while all that it has a use for are active. */
  public double radioWatts(int node) {
    PowerModel power = nodes.get(node).power();
    if (!cellular(source, node)) {
      return power.wifi().activeWatts();
    }
    return power.cellular().activeWatts() + (nodes.size() > 2 ? power.wifi().activeWatts() : 0);
  }

  /** Whether the group's owner forwards what two other devices send each other. */
  public boolean throughOwner(int from, int to) {
    boolean inGroup = group.source() == Group.Source.MEMBER || (from != source && to != source);
    return inGroup && from != to && from != group.owner() && to != group.owner();
  }

  /** A source outside the group is a server, unless it is given a battery's level. */
  public boolean onMains(int node) {
    return node == source
        && group.source() != Group.Source.MEMBER
        && nodes.get(node).percent() == null;
  }

  /** Says which folder holds the plug-ins' jars. */
  public TrialSpec withPluginsIn(File folder) {
    return new TrialSpec(
        policy,
        workload,
        seed,
        durationMicros,
        warmupMicros,
        parameters,
        arrivalBitsPerSecond,
        source,
        nodes,
        flows,
        changes,
        options,
        group,
        policyClass == null ? null : policyClass.in(folder),
        workloadClass == null ? null : workloadClass.in(folder));
  }

  /** If one receiver has tasks, all have. */
  public boolean hasTasks() {
    return !flows.isEmpty() && flows.get(0).tasks() != null;
  }

  /** The flow that a device receives, or -1. */
  public int flowOf(int node) {
    for (int flow = 0; flow < flows.size(); flow++) {
      if (flows.get(flow).receiver() == node) {
        return flow;
      }
    }
    return -1;
  }

  /** Whether a device processes packets. A source does so only if it receives too. */
  public boolean works(int node) {
    return node != source || flowOf(node) >= 0;
  }

  /** The first flow of the audience, whose members all want the same data; -1 if there is none. */
  public int audienceFlow() {
    for (int flow = 0; flow < flows.size(); flow++) {
      if (flows.get(flow).audience()) {
        return flow;
      }
    }
    return -1;
  }

  /** The first flow that has the same data as this one. */
  public int dataOf(int flow) {
    return flows.get(flow).audience() ? audienceFlow() : flow;
  }

  /** Whether the script has a device gone by the given time. */
  public boolean scriptedAway(int node, long micros) {
    for (Change change : changes) {
      if (change.node() == node && change.micros() <= micros && (change.leave() || change.kill())) {
        return true;
      }
    }
    return false;
  }
}
