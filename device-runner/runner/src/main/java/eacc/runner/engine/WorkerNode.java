package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.plugin.PluginFault;
import eacc.runner.policy.DeviceView;
import eacc.runner.policy.Policy;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A receiver or helper: the paper's queues U, Q and Z for each flow, and what moves them. */
public final class WorkerNode extends Node implements DeviceView {
  private final TrialSpec.Member member;
  private final int ownFlow;
  private final boolean reports;
  private final int[] flowOrder;
  private final PacketStore store;
  private final Feedback feedback;
  private final Processor processor;
  private final Credits credits;
  private final @Nullable Sink sink;

  /** Runs here are tagged as {@link Sink#accept} takes them. */
  private final RunQueue[] unprocessed;

  private final RunQueue[] processed;
  private final RunQueue[] released;

  /** Raw packets on their way to another device. */
  private final RunQueue[] relayed;

  private final long[] arrived;
  private final long[] arrivedRaw;
  private final long[] forwarded;
  private final long[] lengths;

  private int chosen = Policy.NONE;
  private long allowance;
  private long nextReport;
  private long quietUntil;
  private boolean reportedCredits;
  private long arrivals;
  private long reportedArrivals;

  public WorkerNode(
      TrialSpec spec,
      int self,
      Shape shape,
      PacketStore store,
      Outlet outlet,
      Feedback feedback,
      Log log) {
    super(spec, self, shape, outlet, log);
    this.store = store;
    this.feedback = feedback;
    member = spec.nodes().get(self);
    ownFlow = spec.flowOf(self);
    reports = takesPart(self);
    flowOrder = Precedence.flows(spec);
    processor = new Processor(store, shape, slotMicros, member.computeBitsPerSecond());
    credits = new Credits(slotMicros);
    sink = ownFlow < 0 ? null : new Sink(spec, self, shape, feedback, log, policy);
    lengths = new long[spec.flows().size()];
    unprocessed = queues(lengths.length);
    processed = queues(lengths.length);
    released = queues(lengths.length);
    relayed = queues(lengths.length);
    forwarded = new long[lengths.length];
    arrived = new long[spec.nodes().size()];
    arrivedRaw = new long[arrived.length];
  }

  private static RunQueue[] queues(int flows) {
    RunQueue[] queues = new RunQueue[flows];
    for (int flow = 0; flow < flows; flow++) {
      queues[flow] = new RunQueue();
    }
    return queues;
  }

  /** Takes unprocessed packets, from the source or from a helper that relays. */
  public void arriveRaw(int from, int lane, long first, int count, long stamp, long now) {
    int flow = Lanes.flow(lane);
    arrived[from] += count;
    arrivedRaw[from] += count;
    arrivals += count;
    if (Lanes.relayed(lane) && flow != ownFlow) {
      relayed[flow].add(0, first, count, stamp);
      return;
    }
    boolean hadWork =
        policy.slotted()
            ? chosen != Policy.NONE && !unprocessed[chosen].isEmpty()
            : oldestUnprocessed() != Policy.NONE;
    if (!hadWork) {
      processor.idle(now);
    }
    unprocessed[flow].add(
        from == spec.source() ? Lanes.of(self, false) : Lanes.of(from, true), first, count, stamp);
    if (policy.slotted() && chosen == Policy.NONE) {
      // A slot that began with nothing to choose still has its one choice.
      chosen = checked(policy.chooseToProcess(this));
    }
  }

  /** Takes results from a helper. If their size varies, the run is one packet long. */
  public void arriveProcessed(int from, long first, int count, long stamp, long bytes, long now) {
    arrived[from] += count;
    Objects.requireNonNull(sink).accept(Lanes.of(from, false), first, count, stamp, bytes, now);
  }

  /** Takes a helper's result for one packet of a unit, with the piece that it completes, if any. */
  public void arriveProcessed(int from, long packet, long stamp, @Nullable Piece piece, long now) {
    arrived[from]++;
    Objects.requireNonNull(sink).accept(Lanes.of(from, false), packet, stamp, piece, now);
  }

  @Override
  long work(long now) throws IOException {
    if (nextReport == 0) {
      batteryChanged(now);
    }
    long wake = policy.slotted() ? workInSlots(now) : workFreely(now);
    if (!reports) {
      return wake;
    }
    boolean reported = false;
    if (now >= nextReport || reportedCredits != credits.flowing()) {
      reported = report(now);
      nextReport = now - now % parameters.reportMicros() + parameters.reportMicros();
    }
    return Math.min(
        Math.min(wake, nextReport), sink == null ? wake : sink.acknowledge(now, reported));
  }

  /** Returns whether there was reason to. */
  private boolean report(long now) {
    boolean queuesChanged = arrivals > reportedArrivals;
    for (int flow = 0; flow < lengths.length; flow++) {
      queuesChanged |= lengths[flow] > 0;
      lengths[flow] = unprocessed[flow].size();
    }
    boolean wanted = policy.readsQueues() && (queuesChanged || !policy.quietWhenIdle());
    if (!wanted && now < quietUntil && reportedCredits == credits.flowing()) {
      return false;
    }
    reportedArrivals = arrivals;
    reportedCredits = credits.flowing();
    quietUntil = now - now % QUIET_MICROS + QUIET_MICROS;
    feedback.report(self, lengths, battery.percent(), creditRate());
    return true;
  }

  /** The processor serves the flow chosen at a slot's start; the other controls act at its end. */
  private long workInSlots(long now) throws IOException {
    while (nextSlot() <= now) {
      long boundary = nextSlot();
      endSlot();
      processChosen(boundary);
      release(
          checked(policy.chooseToRelease(this)), inputPackets(parameters.releaseLimit()), boundary);
      passOn(now);
      chosen = checked(policy.chooseToProcess(this));
      allowance = parameters.processLimit();
    }
    // A paced processor can leave a slot's work to its end. A real one must start on it.
    boolean eager = member.computeBitsPerSecond() == null;
    return eager && processChosen(now) ? Math.min(processor.wake(now), nextSlot()) : nextSlot();
  }

  /** Returns whether there is more to process in this slot. */
  private boolean processChosen(long until) throws IOException {
    if (chosen != Policy.NONE) {
      allowance -= processor.run(chosen, unprocessed[chosen], processed[chosen], allowance, until);
      if (allowance > 0 && !unprocessed[chosen].isEmpty() && !store.full(chosen)) {
        return true;
      }
    }
    processor.idle(until);
    return false;
  }

  private long workFreely(long now) throws IOException {
    long wake = Long.MAX_VALUE;

    for (int flow = nextToProcess(); flow != Policy.NONE; flow = nextToProcess()) {
      long run = unprocessed[flow].run(Long.MAX_VALUE);
      if (processor.run(flow, unprocessed[flow], processed[flow], run, now) < run) {
        if (store.full(flow)) {
          processor.idle(now);
          wake = now + QUANTUM_MICROS;
        } else {
          wake = processor.wake(now);
        }
        break;
      }
    }
    for (int flow = nextToRelease(); flow != Policy.NONE; flow = nextToRelease()) {
      long run = processed[flow].run(Long.MAX_VALUE);
      if (release(flow, run, now) < run) {
        wake = credits.flowing() ? Math.min(wake, now + QUANTUM_MICROS) : wake;
        break;
      }
    }
    passOn(now);
    return wake;
  }

  private int nextToProcess() {
    return waiting(policy.chooseToProcess(this), unprocessed, "chooseToProcess");
  }

  private int nextToRelease() {
    return waiting(policy.chooseToRelease(this), processed, "chooseToRelease");
  }

  /**
   * A policy that is not slotted is asked until it has no choice, so an empty one would never end.
   */
  private int waiting(int flow, RunQueue[] queues, String method) {
    if (checked(flow) != Policy.NONE && queues[flow].isEmpty()) {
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
    if (flow < Policy.NONE || flow >= flows()) {
      throw new PluginFault(
          "policy",
          spec.policy(),
          "chose flow " + flow + "; choose from 0 to " + (flows() - 1) + ", or Policy.NONE");
    }
    return flow;
  }

  private long release(int flow, long limit, long now) {
    if (flow == Policy.NONE) {
      return 0;
    }
    long wanted = Math.min(limit, processed[flow].size());
    return processed[flow].moveTo(
        released[flow], credits.spend(wanted, 8 * alpha() * shape.inputBytes(), now));
  }

  /** Empties Z: into the application for the device's own flow, and into sockets for others. */
  private void passOn(long now) throws IOException {
    policy.observe(this, now);
    for (int flow : flowOrder) {
      RunQueue queue = released[flow];
      if (!relayed[flow].isEmpty()) {
        double held = (double) outlet.held(spec.flows().get(flow).receiver());
        int limit = policy.forwardLimit(held, (double) relayed[flow].size());
        forward(relayed[flow], Lanes.of(flow, true), limit);
      }
      if (flow != ownFlow && !queue.isEmpty()) {
        double held = alpha() * outlet.held(spec.flows().get(flow).receiver());
        forward(flow, inputPackets(policy.forwardLimit(held, released(flow))));
      }
      while (flow == ownFlow && !queue.isEmpty()) {
        deliver(queue, Objects.requireNonNull(sink), now);
      }
    }
  }

  private void deliver(RunQueue queue, Sink to, long now) throws IOException {
    int count = queue.run(shape.variable() ? 1 : Long.MAX_VALUE);
    Piece piece = store.nextPiece(queue.first());
    long bytes = store.deliver(queue.first(), count);
    if (shape.inUnits()) {
      to.accept(queue.tag(), queue.first(), queue.stamp(), piece, now);
    } else {
      to.accept(queue.tag(), queue.first(), count, queue.stamp(), bytes, now);
    }
    queue.drop(count);
  }

  /** Sends up to {@code limit} results from Z to their receiver, and returns how many. */
  public long forward(int flow, long limit) {
    return forward(released[flow], Lanes.of(flow, false), limit);
  }

  private long forward(RunQueue queue, int lane, long limit) {
    int flow = Lanes.flow(lane);
    long total = Math.min(limit, queue.size());
    forwarded[flow] += total;
    long left = total;
    while (left > 0) {
      int count = queue.run(left);
      outlet.send(spec.flows().get(flow).receiver(), lane, queue.first(), count, queue.stamp());
      queue.drop(count);
      left -= count;
    }
    return total;
  }

  /** How many results fit a limit on packets of output. One always does, unless it is zero. */
  private long inputPackets(int limit) {
    return limit == 0 ? 0 : Math.max(1, (long) (limit / alpha()));
  }

  @Override
  void pace(double bitsPerSecond, long now) throws IOException {
    if (!away()) {
      work(now);
    }
    processor.pace(bitsPerSecond);
  }

  @Override
  void batteryChanged(long now) {
    double cost = member.power().joulesPerOutputBit(processor.bitsPerSecond(), alpha());
    credits.rate(member.rule().creditRate(battery.percent(), now / 1e6, member.power(), cost));
  }

  /** Whether this device receives a file and has all of it. */
  public boolean complete() {
    return sink != null && sink.complete();
  }

  /** Logs the totals, with what the runner found when it checked the bytes. */
  public void finish(long now, long corrupt, @Nullable String sha256) {
    if (sink != null) {
      sink.finish(now, corrupt, sha256);
    }
    logWork(now, processor.packets() * shape.inputBytes(), store.outputBytes(), processor.behind());
  }

  @Override
  LogEntry.QueueSample queues(long micros) {
    double u = 0;
    double q = 0;
    double z = 0;
    for (int flow = 0; flow < lengths.length; flow++) {
      u += unprocessed(flow);
      q += processed(flow);
      z += released(flow);
    }
    int group = shape.packets();
    return new LogEntry.QueueSample(
        micros, 0, Math.round(u * group), Math.round(q * group), Math.round(z * group));
  }

  @Override
  void post(int device, byte[] message) {
    feedback.message(self, device, message);
  }

  @Override
  public double batteryPercent() {
    return battery.percent();
  }

  @Override
  public double creditRate() {
    return credits.bitsPerSecond() / 8 / shape.inputBytes();
  }

  @Override
  public long arrived(int from) {
    return arrived[from];
  }

  @Override
  public long arrivedRaw(int from) {
    return arrivedRaw[from];
  }

  @Override
  public long forwarded(int flow) {
    return forwarded[flow];
  }

  @Override
  public long finished() {
    return processor.packets();
  }

  @Override
  public long busyMicros() {
    return processor.busyMicros();
  }

  @Override
  public int flows() {
    return lengths.length;
  }

  @Override
  public double alpha() {
    if (!shape.variable()) {
      return (double) shape.outputBytes() / shape.inputBytes();
    }
    if (processor.packets() == 0) {
      return 1;
    }
    // A unit's output comes in bursts, so what has been measured so far would mislead.
    return shape.inUnits()
        ? processor.statedAlpha()
        : (double) store.outputBytes() / processor.packets() / shape.inputBytes();
  }

  @Override
  public double unprocessed(int flow) {
    return (double) unprocessed[flow].size();
  }

  @Override
  public double processed(int flow) {
    return alpha() * processed[flow].size();
  }

  @Override
  public double released(int flow) {
    return alpha() * released[flow].size();
  }

  @Override
  public int oldestUnprocessed() {
    return oldest(unprocessed);
  }

  @Override
  public int oldestProcessed() {
    return oldest(processed);
  }

  private int oldest(RunQueue[] queues) {
    int oldest = Policy.NONE;
    for (int flow : flowOrder) {
      if (!queues[flow].isEmpty()
          && (oldest == Policy.NONE || queues[flow].stamp() < queues[oldest].stamp())) {
        oldest = flow;
      }
    }
    return oldest;
  }
}
