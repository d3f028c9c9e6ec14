package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.plugin.Guard;
import eacc.runner.plugin.Instances;
import eacc.runner.policy.Policy;
import eacc.runner.trial.Options;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** What every device does in a trial: follow the script, keep time, take samples, add up. */
public abstract class Node {
  /** The shortest wait between steps that nothing new has prompted. */
  static final long QUANTUM_MICROS = 4_000;

  private static final long BATTERY_PERIOD_MICROS = 500_000;

  /** Under load, slots are made up late, but not after this long. */
  static final long CATCH_UP_MICROS = 250_000;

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

  /** Set if the device is its own source. */
  @Nullable LocalLink local;

  /** The node that counts the device's bytes, and follows its script. Usually this one. */
  private final Node device;

  private final ArrayDeque<TrialSpec.Change> script = new ArrayDeque<>();
  private final NodeContext context;
  private final PowerDraw draw;
  private final Stoppage stoppage = new Stoppage();
  private boolean started;
  private long nextSlot;
  private long nextSample;
  private long nextBatterySample;
  private long payloadBytes;
  private long framingBytes;

  private boolean away;

  Node(TrialSpec spec, int self, Shape shape, Outlet outlet, Log log) {
    device = this;
    this.spec = spec;
    this.self = self;
    this.shape = shape;
    this.outlet = outlet;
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
  }

  /** A second role for a device, with the same policy and battery. It is never stepped itself. */
  Node(Node device, Outlet outlet) {
    this.device = device;
    this.outlet = outlet;
    spec = device.spec;
    self = device.self;
    shape = device.shape;
    log = device.log;
    parameters = device.parameters;
    policy = device.policy;
    slotMicros = device.slotMicros;
    context = device.context;
    battery = device.battery;
    draw = device.draw;
  }

  /** Does all that is due, and returns when to step again if nothing arrives before then. */
  public final long step(long now) throws IOException {
    Guard.step();
    start();
    context.beginStep(now);
    battery.drain(draw.joules(now, busyMicros()));
    checkBattery(now);
    while (!script.isEmpty() && script.getFirst().micros() <= now) {
      apply(script.removeFirst(), now);
    }
    catchUp(now);
    long wake = Long.MAX_VALUE;
    if (!away) {
      wake = Math.min(local == null ? work(now) : local.work(now), alarm());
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

  final void catchUp(long now) {
    if (nextSlot < now - CATCH_UP_MICROS) {
      nextSlot = now - now % slotMicros;
    }
  }

  /** Hands the policy a message from its instance on another device. */
  public void hear(int from, byte[] message, long now) {
    device.start();
    if (!away() && !battery.empty()) {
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
  public final boolean slotted() {
    return policy.slotted();
  }

  /** Counts bytes that the device sent, for its totals. */
  public final void sent(long payload, long framing) {
    device.payloadBytes += payload;
    device.framingBytes += framing;
  }

  /** Charges the battery for bytes that went to a peer or came from it. */
  public void transferred(int peer, long bytes, long now) {
    draw.transfer(peer, bytes, now);
  }

  /** Charges the battery of the group's owner for bytes that passed through it. */
  public final void forwarded(long bytes, long now) {
    draw.forward(bytes, now);
  }

  /** Whether its battery is empty. */
  public final boolean off() {
    return battery.empty();
  }

  /** Takes the level of a real battery. */
  public final void observeBattery(double percent) {
    battery.observe(percent);
  }

  /** Logs the device's totals. */
  final void logWork(long now, long inputBytes, long outputBytes, boolean behind) {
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

  /** The start of the next slot. */
  final long nextSlot() {
    return nextSlot;
  }

  final void endSlot() {
    nextSlot += slotMicros;
  }

  /** Whether a device receives or can be sent packets. No other reports, so none costs airtime. */
  final boolean takesPart(int other) {
    TrialSpec.Member member = spec.nodes().get(other);
    return spec.flowOf(other) >= 0
        || (member.helps() && member.linked() && policy.help() != Policy.Help.NOTHING);
  }

  /** Whether a flow, which may be -1, is of an audience for which devices process packets. */
  final boolean shares(int flow) {
    return flow >= 0
        && spec.flows().get(flow).audience()
        && (policy.help() == Policy.Help.PROCESS || policy.help() == Policy.Help.EITHER);
  }

  final boolean away() {
    return device.away;
  }

  /** Runs the controls unless the battery is empty, and returns when they are next due. */
  abstract long work(long now) throws IOException;

  /** Sends a message of the policy's. */
  abstract void post(int device, byte[] message);

  abstract LogEntry.QueueSample queues(long micros);

  abstract long busyMicros();

  /** Takes a scripted processing rate. */
  void pace(double bitsPerSecond, long now) throws IOException {}

  /** The device has come back, or has gone away for a time. */
  void move(boolean present, long now) {}

  /** Applies the energy rule to the battery's level, and returns whether it stops the device. */
  boolean applyRule(long now) {
    return false;
  }

  private void apply(TrialSpec.Change change, long now) throws IOException {
    Double percent = change.percent();
    if (percent != null) {
      battery.set(percent);
      checkBattery(now);
    }
    Double compute = change.computeBitsPerSecond();
    if (compute != null) {
      pace(compute, now);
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
      if (present) {
        nextSlot = now - now % slotMicros + slotMicros;
      }
      move(present, now);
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

  private void checkBattery(long now) {
    if (!away) {
      boolean draining = battery.onlyDrained() && now > spec.warmupMicros();
      stoppage.update(applyRule(now), battery.empty(), draining, now);
    }
  }
}
