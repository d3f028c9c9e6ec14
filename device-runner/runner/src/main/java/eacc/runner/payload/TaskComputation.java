package eacc.runner.payload;

import eacc.runner.engine.TaskLayout;
import eacc.runner.workload.Shape;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Gathers packets into tasks, and has the {@link WorkThread} do those. A task's last packet yields
 * its result, and every other packet an empty one.
 */
final class TaskComputation extends Computation {
  @SuppressWarnings("ArrayRecordComponent")
  private record Output(byte[] bytes, long nanos) {}

  private final TaskLayout layout;
  private final TaskWork work;
  private final WorkThread thread;

  /** By route, the task that is coming in. */
  private final Map<Integer, byte[]> partial = new HashMap<>();

  /** The task that the packet at the head of the input has completed. */
  private @Nullable Future<Output> running;

  private long finishedPackets;

  TaskComputation(
      Shape shape, TaskLayout layout, TaskWork work, WorkThread thread, int boundBytes) {
    super(shape, boundBytes);
    this.layout = layout;
    this.work = work;
    this.thread = thread;
    statedAlpha = layout.meanResultBytes() / shape.inputBytes();
  }

  /** Takes packets of one task, and never waits. */
  @Override
  int process(int route, long first, int count, long nanos) throws IOException {
    int task = layout.taskOf(first);
    if (first < layout.last(task)) {
      int packets = results.reserve(input.alike(count), 0);
      gather(route, task, first, packets);
      input.remove(packets);
      results.added(packets, 0);
      return packets;
    }
    if (running == null) {
      gather(route, task, first, 1);
      running = submit(task, Objects.requireNonNull(partial.remove(route)));
    }
    Output output = thread.poll(running, 0);
    if (output == null) {
      return 0;
    }
    running = null;
    input.remove(1);
    store(task, output);
    return 1;
  }

  private void gather(int route, int task, long first, int packets) throws IOException {
    int at = (int) (first - layout.first(task)) * shape.inputBytes();
    if (at == 0) {
      partial.put(route, new byte[layout.bytes(task)]);
    }
    byte[] bytes = partial.get(route);
    if (bytes == null || bytes.length != layout.bytes(task)) {
      throw new IOException("packet " + first + " came without the start of its task");
    }
    int length = Math.min(packets * shape.inputBytes(), bytes.length - at);
    System.arraycopy(input.head().array(), input.head().position(), bytes, at, length);
  }

  private Future<Output> submit(int task, byte[] bytes) {
    String name = layout.name(task);
    int resultBytes = layout.outputBytes(task);
    return thread.submit(
        () -> {
          long started = System.nanoTime();
          byte[] result = work.run(name, bytes, resultBytes);
          return new Output(result, System.nanoTime() - started);
        });
  }

  private void store(int task, Output output) {
    int size = output.bytes().length;
    results.reserve(1, size);
    System.arraycopy(output.bytes(), 0, results.tail().array(), results.tail().limit(), size);
    results.added(1, size);
    outputBytes += size;
    busyNanos += output.nanos();
    finishedPackets += layout.first(task + 1) - layout.first(task);
    if (work.choosesSizes()) {
      statedAlpha = Math.max(1.0, (double) outputBytes) / finishedPackets / shape.inputBytes();
    }
  }
}
