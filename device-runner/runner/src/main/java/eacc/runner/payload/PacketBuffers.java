package eacc.runner.payload;

import eacc.runner.engine.Lanes;
import eacc.runner.engine.PacketStore;
import eacc.runner.engine.Results;
import eacc.runner.engine.TaskLayout;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Command;
import eacc.runner.workload.Shape;
import eacc.runner.workload.UnitWorkload;
import eacc.runner.workload.Workload;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The bytes of the packets that a receiver or helper holds, and the real work on them. */
public final class PacketBuffers implements PacketStore, Outgoing, Closeable {
  /** The most input, and the most output, that a device holds. TCP holds back the rest. */
  private static final int BYTES = 4 << 20;

  private final Shape shape;
  private final int ownFlow;
  private final @Nullable Application application;
  private final WorkThread thread;
  private final @Nullable TaskWork taskWork;
  private final Computation[] computations;
  private final PacketQueue[] relayed;
  private final SharedResults shared;
  private long nanosLeft;

  /**
   * Takes the layout of each flow of tasks.
   *
   * @param wake has the device step, because work in the background has ended
   */
  public PacketBuffers(
      TrialSpec spec,
      int ownFlow,
      Workload workload,
      List<TaskLayout> tasks,
      @Nullable Application application,
      File directory,
      Runnable wake)
      throws IOException {
    this.ownFlow = ownFlow;
    this.application = application;
    shape = tasks.isEmpty() ? workload.shape() : TaskLayout.shape(spec);
    thread = new WorkThread(spec, wake);
    taskWork = tasks.isEmpty() ? null : new TaskWork(spec, workload, directory);
    computations = new Computation[spec.flows().size()];
    relayed = new PacketQueue[computations.length];
    shared = new SharedResults(computations.length);
    int share = BYTES / computations.length;
    for (int flow = 0; flow < computations.length; flow++) {
      relayed[flow] = new PacketQueue(shape.inputBytes(), share);
      if (taskWork != null) {
        computations[flow] = new TaskComputation(shape, tasks.get(flow), taskWork, thread, share);
      } else if (workload instanceof UnitWorkload units) {
        computations[flow] = new UnitComputation(units, thread, share);
      } else {
        boolean endless = spec.flows().get(flow).fileBytes() == null;
        computations[flow] = new PacketComputation(workload, endless, share);
      }
    }
  }

  /** Has a workload compiled before the measured time, so that the first trial is no slower. */
  public static void warmUp(Workload workload) throws IOException {
    if (workload instanceof UnitWorkload units) {
      UnitComputation.warmUp(units);
    } else if (!(workload instanceof Command)) {
      PacketComputation.warmUp(workload);
    }
  }

  /** Lets processing hold up the caller for this much more time. */
  public void workFor(long nanos) {
    nanosLeft = nanos;
  }

  /** Waits for work in the background to end, and throws if it fails. */
  public void settle() throws IOException {
    close();
    thread.settle();
  }

  @Override
  public void close() throws IOException {
    thread.close();
    if (taskWork != null) {
      taskWork.close();
    }
  }

  /** Consumes up to {@code count} packets of input, and returns how many there was room for. */
  public int store(int lane, int count, ByteBuffer from) {
    int flow = Lanes.flow(lane);
    PacketQueue queue =
        Lanes.relayed(lane) && flow != ownFlow ? relayed[flow] : computations[flow].input;
    int stored = queue.reserve(count, shape.inputBytes());
    from.get(queue.tail().array(), queue.tail().limit(), stored * shape.inputBytes());
    queue.added(stored, shape.inputBytes());
    return stored;
  }

  /** Stores packets straight from a source's input on this device. */
  public int store(int lane, long first, int count, Outgoing inputs) throws IOException {
    PacketQueue queue = computations[Lanes.flow(lane)].input;
    int stored = queue.reserve(count, shape.inputBytes());
    ByteBuffer room = queue.tail().duplicate();
    Buffers.window(room, queue.tail().limit(), room.capacity());
    inputs.take(lane, first, stored, room);
    queue.added(stored, shape.inputBytes());
    return stored;
  }

  @Override
  public int process(int flow, int route, long first, int count) throws IOException {
    long started = System.nanoTime();
    int done = computations[flow].process(route, first, count, nanosLeft);
    nanosLeft -= System.nanoTime() - started;
    return done;
  }

  @Override
  public Results deliver(long first, int limit) throws IOException {
    Packets queue = results(ownFlow);
    Results results =
        Objects.requireNonNull(application)
            .accept(first, queue.alike(limit), queue.nextBytes(), queue.head());
    queue.remove(results.count());
    return results;
  }

  @Override
  public void share(int flow, int count, int[] flows) {
    shared.add(computations[flow].results, count, flows);
  }

  @Override
  public void clear() {
    shared.clear();
    for (int flow = 0; flow < computations.length; flow++) {
      computations[flow].clear();
      relayed[flow].clear();
    }
  }

  @Override
  public boolean canShare() {
    return !shared.full();
  }

  private Packets results(int flow) {
    return shared.of(flow).isEmpty() ? computations[flow].results : shared.of(flow);
  }

  private Packets outgoing(int lane) {
    return Lanes.relayed(lane) ? relayed[Lanes.flow(lane)] : results(Lanes.flow(lane));
  }

  @Override
  public int nextBytes(int lane) {
    return outgoing(lane).nextBytes();
  }

  @Override
  public int alike(int lane, int limit) {
    return outgoing(lane).alike(limit);
  }

  @Override
  public void take(int lane, long first, int count, ByteBuffer to) {
    Packets queue = outgoing(lane);
    to.put(queue.head().array(), queue.head().position(), count * queue.nextBytes());
    queue.remove(count);
  }

  @Override
  public void discard(int lane, int count) {
    outgoing(lane).remove(count);
  }

  @Override
  public boolean full(int flow) {
    return computations[flow].results.full();
  }

  @Override
  public double statedAlpha(int flow) {
    return computations[flow].statedAlpha;
  }

  @Override
  public long outputBytes() {
    long bytes = 0;
    for (Computation computation : computations) {
      bytes += computation.outputBytes;
    }
    return bytes;
  }

  @Override
  public long busyMicros() {
    long nanos = 0;
    for (Computation computation : computations) {
      nanos += computation.busyNanos;
    }
    return nanos / 1000;
  }
}
