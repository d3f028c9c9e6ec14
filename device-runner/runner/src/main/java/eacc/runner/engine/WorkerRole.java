package eacc.runner.engine;

import eacc.runner.log.LogEntry;
import eacc.runner.plugin.PluginFault;
import eacc.runner.plugin.Policies;
import eacc.runner.policy.DeviceView;
import eacc.runner.policy.Policy;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A receiver or helper: moves packets through its queues, as its policy chooses. */
public final class WorkerRole {
  final Processor processor;
  final DeviceQueues queues;

  private final Node node;
  private final TrialSpec spec;
  private final int self;
  private final Shape shape;
  private final Policy policy;
  private final Slots slots;
  private final TrialSpec.Member member;
  private final int ownFlow;
  private final boolean reports;
  private final boolean relaysFreely;
  private final double radioWatts;
  private final PacketStore store;

  private final StatusReporter reporter;
  private final @Nullable Sink sink;
  private final Absence absence;

  /** Results that were under way when the battery ran out. They count only if it is charged. */
  private final ArrayDeque<Runnable> missed = new ArrayDeque<>();

  private int chosen = Policy.NONE;
  private long allowance;
  private long chargedAt;

  /** Whether anything may wait to be passed on. Most steps then need not look at every flow. */
  private boolean toPassOn;

  /** Takes the layout of each flow of tasks. */
  WorkerRole(Node node, List<TaskLayout> tasks, PacketStore store) {
    this.node = node;
    this.store = store;
    spec = node.spec;
    self = node.self;
    shape = node.shape;
    policy = node.policy;
    slots = new Slots(node.slotMicros);
    member = spec.nodes().get(self);

    ownFlow = spec.flowOf(self);
    reports = node.takesPart(self);
    relaysFreely = Policies.relaysFreely(spec.policy());
    radioWatts = spec.radioWatts(self);
    processor =
        tasks.isEmpty() ? new Processor(node, store) : new TaskProcessor(node, store, tasks);
    queues = new DeviceQueues(node, processor, store);
    reporter = new StatusReporter(node, queues);
    sink = ownFlow < 0 ? null : new Sink(node, tasks);
    absence = new Absence(node, queues, store, sink);
  }

  public DeviceView view() {
    return queues;
  }

  /**
   * A message that bears the device's own number is the engine's, about absence or the audience.
   */
  public void hear(int from, byte[] message, long now) {
    if (from == self && PresenceNotice.is(message)) {
      absence.hear(PresenceNotice.read(message), now);
    } else if (from == self && queues.recipients != null) {
      queues.recipients.tell(message);
    } else {
      node.hear(from, message, now);
    }
  }

  /** Whether {@link #arriveRaw} would drop these packets, so that they must not be stored. */
  public boolean refuses(int from, long first) {
    return absence.refuses(from, first);
  }

  /** Takes unprocessed packets, from the source or from a helper that relays. */
  public void arriveRaw(int from, int lane, long first, int count, long stamp, long now) {
    int flow = Lanes.flow(lane);
    queues.arrived[from] += count;
    queues.arrivedRaw[from] += count;
    queues.rawArrivals += count;
    queues.arrivedBytes[from] += (long) count * shape.inputBytes();
    if (!absence.admit(from, first, count)) {
      return;
    }
    if (Lanes.relayed(lane) && flow != ownFlow) {
      queues.relayed[flow].add(0, first, count, stamp);
      toPassOn = true;
      return;
    }
    if (queues.recipients != null) {
      queues.recipients.arrive(flow, from == spec.source(), count);
    }
    boolean hadWork =
        policy.slotted()
            ? chosen != Policy.NONE && !queues.unprocessed[chosen].isEmpty()
            : queues.oldestUnprocessed() != Policy.NONE;
    if (!hadWork) {
      processor.idle(now);
    }
    int route =
        from == spec.source() ? DeliveryRoute.of(self, false) : DeliveryRoute.of(from, true);
    queues.enter(flow, route, first, count, stamp);
    processor.arrive(flow, first, count, now);
    if (policy.slotted() && chosen == Policy.NONE) {
      // A slot that began with nothing to choose still has its one choice.
      chosen = checked(choose());
    }
  }

  /** Takes results from a helper. */
  public void arriveProcessed(int from, long first, Results results, long stamp, long now) {
    if (node.battery.empty() && !node.away()) {
      missed.add(() -> arriveProcessed(from, first, results, stamp, chargedAt));
      return;
    }
    queues.arrived[from] += results.count();
    queues.arrivedBytes[from] += results.bytes();
    int route = DeliveryRoute.of(from, false);
    if (node.away()) {
      Objects.requireNonNull(sink).owe(route, results.count());
    } else {
      Objects.requireNonNull(sink).accept(route, first, results, stamp, now);
    }
  }

  /** The device has come back, or has gone away for a time. */
  void move(boolean present, long now) {
    slots.skip(now);
    if (!reports) {
      return;
    }
    processor.idle(now);
    if (present) {
      reporter.reportReturn();
      absence.announceReturn();
    } else {
      chosen = Policy.NONE;
      absence.leave(now);
      takeMissed();
    }
  }

  private void takeMissed() {
    while (!missed.isEmpty()) {
      missed.removeFirst().run();
    }
  }

  long work(long now) throws IOException {
    if (reporter.reportSwitch()) {
      processor.idle(now);
      chargedAt = now;
    }
    if (node.battery.empty()) {
      return Long.MAX_VALUE;
    }
    takeMissed();
    long wake = policy.slotted() ? workInSlots(now) : workFreely(now);
    if (!reports) {
      return wake;
    }
    boolean reported = reporter.report(now);
    if (sink != null) {
      wake = Math.min(wake, sink.acknowledge(now, reported));
    }
    return Math.min(wake, reporter.due());
  }

  /** The processor serves the flow chosen at a slot's start; the other controls act at its end. */
  private long workInSlots(long now) throws IOException {
    while (slots.advance(now)) {
      long boundary = slots.next - node.slotMicros;
      processChosen(boundary);
      release(
          checked(policy.chooseToRelease(queues)),
          inputPackets(node.parameters.releaseLimit()),
          boundary);
      passOn(now);
      chosen = checked(choose());
      allowance = node.parameters.processLimit();
    }
    // A paced processor can leave a slot's work to its end. A real one must start on it.
    boolean eager = member.computeBitsPerSecond() == null;
    return eager && processChosen(now) ? Math.min(processor.wake(now), slots.next) : slots.next;
  }

  /** Returns whether there is more to process in this slot. */
  private boolean processChosen(long until) throws IOException {
    if (chosen != Policy.NONE) {
      allowance -=
          processor.run(
              chosen, queues.unprocessed[chosen], queues.processed[chosen], allowance, until);
      if (allowance > 0 && !queues.unprocessed[chosen].isEmpty() && !store.full(chosen)) {
        return true;
      }
    }
    processor.idle(until);
    return false;
  }

  private long workFreely(long now) throws IOException {
    long wake = Long.MAX_VALUE;

    for (int flow = nextToProcess(); flow != Policy.NONE; flow = nextToProcess()) {
      long run = queues.unprocessed[flow].run(Long.MAX_VALUE);
      if (processor.run(flow, queues.unprocessed[flow], queues.processed[flow], run, now) < run) {
        if (store.full(flow)) {
          processor.idle(now);
          wake = now + Node.QUANTUM_MICROS;
        } else {
          wake = processor.wake(now);
        }
        break;
      }
    }
    for (int flow = nextToRelease(); flow != Policy.NONE; flow = nextToRelease()) {
      long run = queues.processed[flow].run(Long.MAX_VALUE);
      if (release(flow, run, now) < run) {
        if (queues.credits.flowing()) {
          wake = Math.min(wake, now + Node.QUANTUM_MICROS);
        }
        break;
      }
    }
    boolean needsCredits = passOn(now);
    return needsCredits && queues.credits.flowing()
        ? Math.min(wake, now + Node.QUANTUM_MICROS)
        : wake;
  }

  private int choose() {
    return processor.busyWith() == Policy.NONE
        ? policy.chooseToProcess(queues)
        : processor.busyWith();
  }

  private int nextToProcess() {
    return waiting(choose(), queues.unprocessed, "chooseToProcess");
  }

  private int nextToRelease() {
    return waiting(policy.chooseToRelease(queues), queues.processed, "chooseToRelease");
  }

  /**
   * A policy that is not slotted is asked until it has no choice, so an empty one would never end.
   */
  private int waiting(int flow, RunQueue[] byFlow, String method) {
    if (checked(flow) != Policy.NONE && byFlow[flow].isEmpty()) {
      throw new PluginFault(
          "policy",
          spec.policy(),
          "chose flow "
              + flow
              + " in "
              + method
              + ", and it has no packet waiting; return Policy.NONE when there is nothing to choose");
    }
    return flow;
  }

  private int checked(int flow) {
    if (flow < Policy.NONE || flow >= queues.flows()) {
      throw new PluginFault(
          "policy",
          spec.policy(),
          "chose flow " + flow + "; choose from 0 to " + (queues.flows() - 1) + ", or Policy.NONE");
    }
    return flow;
  }

  private long release(int flow, long limit, long now) {
    if (flow == Policy.NONE) {
      return 0;
    }
    toPassOn = true;
    long wanted = Math.min(limit, queues.processed[flow].size());
    double bits = 8 * queues.alpha() * shape.inputBytes();
    if (queues.recipients == null || !node.shares(flow)) {
      return queues.processed[flow].moveTo(
          queues.released[flow], queues.credits.spend(wanted, bits, now));
    }
    long paid = store.canShare() ? queues.credits.spend(wanted, bits, now) : 0;
    queues.recipients.release(flow, paid);
    return paid;
  }

  /**
   * Empties Z: into the application for the device's own flow, and into sockets for others. It also
   * relays, and returns whether raw packets are left waiting for credits.
   */
  private boolean passOn(long now) throws IOException {
    policy.observe(queues, now);
    if (!toPassOn) {
      return false;
    }
    toPassOn = false;
    boolean needsCredits = false;
    for (int flow : queues.flowOrder) {
      RunQueue queue = queues.released[flow];
      if (!queues.relayed[flow].isEmpty()) {
        needsCredits |= relay(flow, now);
      }
      if (flow != ownFlow && !queue.isEmpty()) {
        double held = queues.alpha() * node.outlet.held(spec.flows().get(flow).receiver());
        forward(flow, inputPackets(policy.forwardLimit(held, queues.alpha() * queue.size())));
      }
      while (flow == ownFlow && !queue.isEmpty()) {
        Results results = store.deliver(queue.first(), queue.run(Long.MAX_VALUE));
        Objects.requireNonNull(sink)
            .accept(queue.tag(), queue.first(), results, queue.stamp(), now);
        if (queue.tag() == DeliveryRoute.of(self, false)) {
          absence.passedOn[Lanes.of(flow, false)] += results.count();
        }
        queue.drop(results.count());
      }
      toPassOn |= !queue.isEmpty() || !queues.relayed[flow].isEmpty();
    }
    return needsCredits;
  }

  /** Returns whether credits held back any of the packets that the policy would relay. */
  private boolean relay(int flow, long now) {
    RunQueue queue = queues.relayed[flow];
    double held = (double) node.outlet.held(spec.flows().get(flow).receiver());
    long wanted = Math.min(queue.size(), policy.forwardLimit(held, (double) queue.size()));
    long paid = relaysFreely ? wanted : queues.credits.spend(wanted, 8.0 * shape.inputBytes(), now);
    return forward(queue, Lanes.of(flow, true), paid) < wanted;
  }

  /** Sends up to {@code limit} results from Z to their receiver, and returns how many. */
  public long forward(int flow, long limit) {
    return node.battery.empty() ? 0 : forward(queues.released[flow], Lanes.of(flow, false), limit);
  }

  private long forward(RunQueue queue, int lane, long limit) {
    int flow = Lanes.flow(lane);
    long total = Math.min(limit, queue.size());
    queues.forwarded[flow] += total;
    absence.passedOn[lane] += total;
    long left = total;
    while (left > 0) {
      int count = queue.run(left);
      node.outlet.send(
          spec.flows().get(flow).receiver(), lane, queue.first(), count, queue.stamp());
      queue.drop(count);
      left -= count;
    }
    return total;
  }

  /** How many results fit a limit on packets of output. One always does, unless it is zero. */
  private long inputPackets(int limit) {
    return limit == 0 ? 0 : Math.max(1, (long) (limit / queues.alpha()));
  }

  /** Takes a scripted processing rate. */
  void pace(double bitsPerSecond, long now) throws IOException {
    if (!node.away()) {
      work(now);
    }
    processor.pace(bitsPerSecond);
  }

  /** Applies the energy rule to the battery's level, and returns whether it stops the device. */
  boolean applyRule(long now) {
    double cost = Double.NaN;
    if (member.rule().horizonSeconds() != null) {
      cost = member.power().joulesPerOutputBit(processor.bitsPerSecond(), queues.alpha());
    }
    queues.credits.rate(
        member
            .rule()
            .creditRate(node.battery.percent(), now / 1e6, member.power(), radioWatts, cost),
        now);
    boolean ruled = ownFlow >= 0 || (reports && !relaysFreely);
    return ruled && !queues.credits.flowing();
  }

  /** Whether this device receives a file and has all of it. */
  public boolean complete() {
    return sink != null && sink.complete();
  }

  /** Logs the totals, with what the runner found when it checked the bytes. */
  public void finish(long now, long corrupt, @Nullable String sha256) {
    if (sink != null) {
      if (node.away()) {
        sink.stopWaiting();
      }
      sink.finish(now, corrupt, sha256);
    }
    for (int from = 0; from < queues.arrivedBytes.length; from++) {
      if (queues.arrivedBytes[from] > 0) {
        node.log.add(
            new LogEntry.Received(spec.nodes().get(from).name(), queues.arrivedBytes[from]));
      }
    }
    double earned = queues.credits.totalBits(now);
    if (!Double.isInfinite(earned)) {
      node.log.add(
          new LogEntry.Credited((long) (earned / 8), (long) (queues.credits.spentBits() / 8)));
    }
    node.logWork(now, processor.inputBytes(), store.outputBytes(), processor.behind());
  }
}
