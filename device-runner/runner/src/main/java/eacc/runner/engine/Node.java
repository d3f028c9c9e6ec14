package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.plugin.Guard;
import eacc.runner.plugin.Instances;
import eacc.runner.plugin.Policies;
import eacc.runner.policy.Policy;
import eacc.runner.trial.Options;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One device in a trial: it follows the script, keeps time, takes samples and adds up. It has a
 * {@link SourceRole}, a {@link WorkerRole}, or both with a {@link LocalLink} between them.
 */
public final class Node {
  /** The shortest wait between steps that nothing new has prompted. */
  static final long QUANTUM_MICROS = 4_000;

  private static final long BATTERY_PERIOD_MICROS = 500_000;

  final TrialSpec spec;
  final int self;
  final Shape shape;
  final Parameters parameters;
  final Policy policy;
  final Outlet outlet;
  final Log log;
  final BatteryLevel battery;

  /**
   * The period of the node's own duties. It is the experiment's slot only if the policy has slots.
   */
  final long slotMicros;

  final @Nullable LocalLink local;

  private final @Nullable SourceRole source;
  private final @Nullable WorkerRole worker;
  private @Nullable Feedback feedback;

  private final ArrayDeque<TrialSpec.Change> script = new ArrayDeque<>();
  private final NodeContext context;
  private final PowerDraw draw;
  private final Stoppage stoppage = new Stoppage();
  private boolean started;

  private long nextSample;
  private long nextBatterySample;
  private long payloadBytes;
  private long framingBytes;

  private boolean away;

  /**
   * Sets a device up.
   *
   * @param layouts of each flow. Only the source needs any but those of tasks
   * @param store null if the device is only the source
   */
  public Node(
      TrialSpec spec,
      int self,
      Shape shape,
      List<? extends FlowLayout> layouts,
      @Nullable PacketStore store,
      Outlet radio,
      Log log) {
    this.spec = spec;
    this.self = self;
    this.shape = shape;
    local = self == spec.source() && store != null ? new LocalLink(this, radio) : null;
    outlet = local == null ? radio : local;
    this.log = log;
    parameters = spec.parameters().grouped(shape.packets());
    policy = Instances.policy(spec, parameters, new Options(spec.options()));
    slotMicros = (policy.slotted() ? parameters : Parameters.DEFAULTS).slotMicros();
    context = new NodeContext(spec, this);
    battery = new BatteryLevel(spec, self);
    draw = new PowerDraw(spec, self);
    nextSample = parameters.sampleMicros();
    for (TrialSpec.Change change : spec.changes()) {
      if (change.node() == self) {
        script.add(change);
      }
    }
    worker = store == null ? null : new WorkerRole(this, TaskLayout.among(layouts), store);
    source = self == spec.source() ? new SourceRole(this, layouts) : null;
    feedback = local == null ? source : local;
  }

  public boolean supplies() {
    return source != null;
  }

  public SourceRole source() {
    return Objects.requireNonNull(source);
  }

  public WorkerRole worker() {
    return Objects.requireNonNull(worker);
  }

  /** Gives a device its way back to the source, before its first step. */
  public void reportTo(Feedback line) {
    feedback = line;
  }

  Feedback feedback() {
    return Objects.requireNonNull(feedback);
  }

  /** Does all that is due, and returns when to step again if nothing arrives before then. */
  public long step(long now) throws IOException {
    Guard.step();
    start();
    context.beginStep(now);
    battery.drain(draw.joules(now, busyMicros()));
    checkBattery(now);
    while (!script.isEmpty() && script.getFirst().micros() <= now) {
      apply(script.removeFirst(), now);
    }
    long wake = Long.MAX_VALUE;
    if (!away) {
      wake = Math.min(work(now), alarm());
    }
    if (now >= nextSample || now >= nextBatterySample) {
      sample(now);
    }
    if (!script.isEmpty()) {
      wake = Math.min(wake, script.getFirst().micros());
    }
    return Math.min(wake, Math.min(nextSample, nextBatterySample));
  }

  private long alarm() {
    return battery.empty() ? Long.MAX_VALUE : context.alarm();
  }

  /** Runs the controls unless the battery is empty, and returns when they are next due. */
  private long work(long now) throws IOException {
    if (local != null) {
      return local.work(now);
    }
    return worker == null ? source().work(now) : worker.work(now);
  }

  /** Hands the policy a message from its instance on another device. */
  void hear(int from, byte[] message, long now) {
    start();
    if (!away && !battery.empty()) {
      policy.received(from, message, now);
    }
  }

  /** Not before the links are open, since the policy may send at once. */
  private void start() {
    if (!started) {
      started = true;
      policy.start(context);
    }
  }

  /** Whether decisions wait for the next slot, whatever arrives. */
  public boolean slotted() {
    return policy.slotted();
  }

  /** Counts bytes that the device sent, for its totals. */
  public void sent(long payload, long framing) {
    payloadBytes += payload;
    framingBytes += framing;
  }

  /** Charges the battery for bytes that went to a peer or came from it. */
  public void transferred(int peer, long bytes, long now) {
    draw.transfer(peer, bytes, now);
    if (source != null) {
      source.forwarding.add(self, peer, bytes);
    }
  }

  /** Charges the battery of the group's owner for bytes that passed through it. */
  public void forwarded(long bytes, long now) {
    draw.forward(bytes, now);
  }

  /** Whether its battery is empty. */
  public boolean off() {
    return battery.empty();
  }

  /** Takes the level of a real battery. */
  public void observeBattery(double percent) {
    battery.observe(percent);
  }

  /** Logs the device's totals. */
  void logWork(long now, long inputBytes, long outputBytes, boolean behind) {
    context.measurements.writeTo(log, now);
    battery.drain(draw.joules(now, busyMicros()));
    checkBattery(now);
    battery.sample(now, log);
    stoppage.writeTo(log);
    log.add(
        new LogEntry.Work(
            now,
            inputBytes,
            outputBytes,
            busyMicros(),
            payloadBytes,
            framingBytes,
            battery.modelledJoules(),
            behind));
  }

  /** Whether a device receives or can be sent packets. No other reports, so none costs airtime. */
  boolean takesPart(int other) {
    TrialSpec.Member member = spec.nodes().get(other);
    return spec.flowOf(other) >= 0
        || (member.helps() && member.linked() && policy.help() != Policy.Help.NOTHING);
  }

  /** Whether a device has any work while it earns no credits. */
  boolean worksWithoutCredits(int other) {
    return spec.nodes().get(other).helps() && Policies.relaysFreely(spec.policy());
  }

  /** Whether a flow, which may be -1, is of an audience for which devices process packets. */
  boolean shares(int flow) {
    return flow >= 0
        && spec.flows().get(flow).audience()
        && (policy.help() == Policy.Help.PROCESS || policy.help() == Policy.Help.EITHER);
  }

  boolean away() {
    return away;
  }

  private long busyMicros() {
    return worker == null ? 0 : worker.processor.busyMicros();
  }

  private void apply(TrialSpec.Change change, long now) throws IOException {
    Double percent = change.percent();
    if (percent != null) {
      battery.set(percent);
      checkBattery(now);
    }
    Double compute = change.computeBitsPerSecond();
    if (compute != null && worker != null) {
      worker.pace(compute, now);
    }
    if (change.leave() || change.kill()) {
      log.add(new LogEntry.Note(now, "leaves, as scripted"));
      away = true;
      outlet.leave(change.kill());
    }
    Boolean present = change.present();
    if (present != null) {
      log.add(new LogEntry.Note(now, present ? "enters, as scripted" : "leaves, as scripted"));
      away = !present;
      checkBattery(now);
      worker().move(present, now);
    }
  }

  private void sample(long now) {
    if (now >= nextSample) {
      long due = now - now % parameters.sampleMicros();
      log.add(away ? new LogEntry.QueueSample(due, 0, 0, 0, 0) : queues(due));
      context.measurements.writeTo(log, due);
      nextSample = due + parameters.sampleMicros();
    }
    if (now >= nextBatterySample) {
      battery.sample(now, log);
      nextBatterySample = now - now % BATTERY_PERIOD_MICROS + BATTERY_PERIOD_MICROS;
    }
  }

  private LogEntry.QueueSample queues(long micros) {
    long waiting = source == null ? 0 : source.waiting() * shape.packets();
    return worker == null
        ? new LogEntry.QueueSample(micros, waiting, 0, 0, 0)
        : worker.queues.sample(micros, waiting);
  }

  private void checkBattery(long now) {
    if (!away) {
      boolean draining = battery.onlyDrained() && now > spec.warmupMicros();
      stoppage.update(worker != null && worker.applyRule(now), battery.empty(), draining, now);
    }
  }
}
