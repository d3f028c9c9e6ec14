package eacc.runner.payload;

import eacc.runner.plugin.Guard;
import eacc.runner.workload.Shape;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Gathers packets into pieces or tasks, and has the {@link WorkThread} do those. The last packet of
 * each yields its result, and every other packet an empty one.
 */
abstract class BackgroundComputation extends Computation {
  /** Work that makes a result, and what is to precede that on a link. */
  @SuppressWarnings("ArrayRecordComponent")
  record Work(byte[] header, Guard.Task<byte[]> making) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Output(byte[] header, byte[] bytes, long nanos) {}

  private final WorkThread thread;

  /** The work that the packet at the head of the input has completed. */
  private @Nullable Future<Output> running;

  BackgroundComputation(Shape shape, WorkThread thread, int boundBytes) {
    super(shape, boundBytes);
    this.thread = thread;
  }

  /** Takes a packet, and returns the work that it completes, if any. */
  abstract @Nullable Work gather(int route, long packet, byte[] from, int at) throws IOException;

  @Override
  int process(int route, long first, int count, long nanos) throws IOException {
    long end = System.nanoTime() + nanos;
    int done = 0;
    while (done < count && !results.full()) {
      if (running == null) {
        Work work = gather(route, first + done, input.head().array(), input.head().position());
        running = work == null ? null : thread.submit(() -> timed(work));
      }
      if (running == null) {
        results.added(1, 0);
      } else {
        Output output = thread.poll(running, end - System.nanoTime());
        if (output == null) {
          break;
        }
        running = null;
        store(output);
      }
      input.remove(1);
      done++;
    }
    return done;
  }

  @Override
  void clear() {
    super.clear();
    running = null;
  }

  private static Output timed(Work work) throws IOException {
    long started = System.nanoTime();
    return new Output(work.header(), work.making().run(), System.nanoTime() - started);
  }

  private void store(Output output) {
    int size = output.header().length + output.bytes().length;
    results.reserve(1, size);
    ByteBuffer.wrap(results.tail().array(), results.tail().limit(), size)
        .put(output.header())
        .put(output.bytes());
    results.added(1, size);
    outputBytes += output.bytes().length;
    busyNanos += output.nanos();
  }
}
