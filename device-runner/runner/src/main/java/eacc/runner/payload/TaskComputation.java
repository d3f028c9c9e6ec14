package eacc.runner.payload;

import eacc.runner.engine.TaskLayout;
import eacc.runner.workload.Shape;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers packets into tasks. */
final class TaskComputation extends BackgroundComputation {

  private final TaskLayout layout;
  private final TaskWork work;

  /** By route, the task that is coming in. */
  private final Map<Integer, byte[]> partial = new HashMap<>();

  private long finishedPackets;

  TaskComputation(
      Shape shape, TaskLayout layout, TaskWork work, WorkThread thread, int boundBytes) {
    super(shape, thread, boundBytes);
    this.layout = layout;
    this.work = work;

    statedAlpha = layout.meanResultBytes() / shape.inputBytes();
  }

  /** Takes packets of one task, and never waits. */
  @Override
  int process(int route, long first, int count, long nanos) throws IOException {
    int done = super.process(route, first, count, 0);
    int task = layout.taskOf(first);
    if (first + done > layout.last(task) && work.choosesSizes()) {
      finishedPackets += layout.first(task + 1) - layout.first(task);
      statedAlpha = Math.max(1.0, (double) outputBytes) / finishedPackets / shape.inputBytes();
    }
    return done;
  }

  @Override
  @Nullable Work gather(int route, long packet, byte[] from, int at) throws IOException {
    int task = layout.taskOf(packet);
    int filled = (int) (packet - layout.first(task)) * shape.inputBytes();
    if (filled == 0) {
      partial.put(route, new byte[layout.bytes(task)]);
    }
    byte[] bytes = partial.get(route);
    if (bytes == null || bytes.length != layout.bytes(task)) {
      throw new IOException("packet " + packet + " came without the start of its task");
    }
    System.arraycopy(from, at, bytes, filled, Math.min(shape.inputBytes(), bytes.length - filled));
    if (packet < layout.last(task)) {
      return null;
    }
    partial.remove(route);
    String name = layout.name(task);
    int resultBytes = layout.outputBytes(task);
    return new Work(new byte[0], () -> work.run(name, bytes, resultBytes));
  }
}
