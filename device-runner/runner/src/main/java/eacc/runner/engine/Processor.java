package eacc.runner.engine;

import eacc.runner.policy.Policy;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A processor's time. When paced, it keeps a clock of its own, so that a late step makes up what
 * was due and idle time is never saved for later.
 */
class Processor {
  /** How much longer than the pace the real work may take before the figures are in doubt. */
  private static final double TOLERANCE = 1.05;

  private static final long GRACE_MICROS = 200_000;

  final PacketStore store;
  final Shape shape;
  private final int packetBits;
  final long longestLagMicros;
  private double microsPerPacket;
  private @Nullable PaceClock clock;

  /** By its own clock, if it follows a trace. */
  private double freeAt;

  private long idleUntil;
  private double busyMicros;
  private double pacedMicros;
  private long pacedRealMicros;
  long packets;
  private double statedAlphaSum;
  double alpha;

  Processor(Node node, PacketStore store) {
    TrialSpec.Member member = node.spec.nodes().get(node.self);
    longestLagMicros = node.slotMicros + Slots.CATCH_UP_MICROS;
    this.store = store;
    shape = node.shape;
    packetBits = 8 * shape.inputBytes();
    alpha = shape.variable() ? 1 : (double) shape.outputBytes() / shape.inputBytes();
    Double bitsPerSecond = member.computeBitsPerSecond();
    if (bitsPerSecond != null) {
      pace(bitsPerSecond);
    }
    TrialSpec.ComputeTrace trace = member.computeTrace();
    clock = trace == null ? null : new PaceClock(trace);
  }

  /** Sets a steady rate, which ends any trace. */
  void pace(double bitsPerSecond) {
    freeAt = time(freeAt);
    clock = null;
    microsPerPacket = 1e6 * packetBits / bitsPerSecond;
  }

  /**
   * Processes up to {@code limit} of the packets that can be finished by {@code until}, and returns
   * how many.
   */
  long run(int flow, RunQueue from, RunQueue to, long limit, long until) throws IOException {
    freeAt = Math.max(freeAt, reading(until - longestLagMicros) - microsPerPacket);
    long due =
        microsPerPacket == 0
            ? limit
            : Math.min(limit, (long) ((reading(until) - freeAt) / microsPerPacket + 1e-9));
    long realBefore = store.busyMicros();
    long done = 0;
    while (done < due && !from.isEmpty()) {
      int wanted = from.run(due - done);
      int count = store.process(flow, from.tag(), from.first(), wanted);
      done += from.moveTo(to, count);
      if (count < wanted) {
        break;
      }
    }
    long real = store.busyMicros() - realBefore;
    packets += done;
    if (shape.variable() && done > 0) {
      // A unit's output comes in bursts, so what has been measured so far would mislead.
      statedAlphaSum += done * store.statedAlpha(flow);
      double measured = (double) store.outputBytes() / packets / shape.inputBytes();
      alpha = Double.isNaN(statedAlphaSum) ? measured : statedAlphaSum / packets;
    }
    countReal(real);
    countPaced(done * microsPerPacket);
    return done;
  }

  /** Packets have joined a flow's U. */
  void arrive(int flow, long first, int count, long now) {}

  /** The device has emptied its queues. */
  void clear() {}

  /** The flow that it must serve next, or {@link Policy#NONE} if the policy may choose. */
  int busyWith() {
    return Policy.NONE;
  }

  final boolean paced() {
    return microsPerPacket > 0;
  }

  /** Keeps the pace for some packets' work, but not past a time. Returns for how much it did. */
  final double spend(double work, long until) {
    boolean all = finishOf(work) <= until || !paced();
    double done = all ? work : Math.max(0, reading(until) - freeAt) / microsPerPacket;
    countPaced(done * microsPerPacket);
    return Math.min(done, work);
  }

  /** When it will have done some packets' work, at its present pace. */
  final long finishOf(double work) {
    return (long) Math.ceil(time(freeAt + work * microsPerPacket));
  }

  final void countReal(long micros) {
    if (paced()) {
      pacedRealMicros += micros;
    } else {
      busyMicros += micros;
    }
  }

  /** Takes time by its own clock. */
  private void countPaced(double micros) {
    double took = micros;
    if (clock != null && micros > 0) {
      took = time(freeAt + micros) - Math.max(time(freeAt), (double) idleUntil);
    }
    freeAt += micros;
    busyMicros += took;
    pacedMicros += took;
  }

  /** There was nothing to process up to this time. */
  void idle(long until) {
    freeAt = Math.max(freeAt, reading(until));
    idleUntil = until;
  }

  /** When to look again, if there is more to process. */
  long wake(long now) {
    long finish = (long) Math.ceil(time(freeAt + microsPerPacket));
    return microsPerPacket == 0 || freeAt + microsPerPacket <= reading(now)
        ? now
        : Math.max(finish, now + Node.QUANTUM_MICROS);
  }

  long packets() {
    return packets;
  }

  long inputBytes() {
    return packets * shape.inputBytes();
  }

  /** Output size over input size: as the inputs state it if they do, or else as measured. */
  double alpha() {
    return alpha;
  }

  long busyMicros() {
    return (long) busyMicros;
  }

  /** The rate of input while busy; infinite until that is known. */
  double bitsPerSecond() {
    double micros = microsPerPacket > 0 || packets == 0 ? microsPerPacket : busyMicros / packets;
    return 1e6 * packetBits / micros;
  }

  boolean behind() {
    return pacedRealMicros > TOLERANCE * pacedMicros + GRACE_MICROS;
  }

  private double reading(long micros) {
    return clock == null ? (double) micros : clock.reading((double) micros);
  }

  private double time(double reading) {
    return clock == null ? reading : clock.time(reading);
  }
}
