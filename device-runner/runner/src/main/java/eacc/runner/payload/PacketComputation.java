package eacc.runner.payload;

import eacc.runner.workload.SeededStream;
import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import java.io.IOException;

/** Runs a workload of single packets on the calling thread, which is cheaper than handing over. */
final class PacketComputation extends Computation {
  /** The clock is read after 1, 2, 4... packets, up to this many. */
  private static final int LARGEST_BATCH = 256;

  private static final long WARM_UP_NANOS = 40_000_000;

  private final Workload workload;

  /** After how many packets the input repeats. */
  private final long period;

  PacketComputation(Workload workload, boolean endless, int boundBytes) {
    super(workload.shape(), boundBytes);
    this.workload = workload;
    period = endless ? SeededStream.period(shape) : Long.MAX_VALUE;
  }

  static void warmUp(Workload workload) throws IOException {
    Shape shape = workload.shape();
    byte[] input = SeededStream.input(workload, new byte[shape.inputBytes()]);
    byte[] output = new byte[shape.outputBytes()];
    long end = System.nanoTime() + WARM_UP_NANOS;
    for (int round = 0; round < 20_000 && System.nanoTime() - end < 0; round++) {
      workload.process(0, input, 0, output, 0);
    }
  }

  @Override
  int process(int route, long first, int count, long nanos) throws IOException {
    long started = System.nanoTime();
    long spent = 0;
    int done = 0;
    for (int batch = 1;
        done < count && !results.full() && spent < nanos;
        batch = Math.min(2 * batch, LARGEST_BATCH)) {
      long index = (first + done) % period;
      int wanted = (int) Math.min(Math.min(batch, count - done), period - index);
      int packets = results.reserve(input.alike(wanted), shape.outputBytes());
      processBatch(index, packets);
      done += packets;
      spent = System.nanoTime() - started;
    }
    busyNanos += spent;
    return done;
  }

  private void processBatch(long index, int packets) throws IOException {
    byte[] from = input.head().array();
    int fromAt = input.head().position();
    byte[] to = results.tail().array();
    int toAt = results.tail().limit();
    int shortest = shape.variable() ? Shape.OFFSET_BYTES : shape.outputBytes();
    for (int i = 0; i < packets; i++) {
      int length = workload.process(index + i, from, fromAt + i * shape.inputBytes(), to, toAt);
      if (length < shortest || length > shape.outputBytes()) {
        throw new IllegalStateException(
            "process returned " + length + ", a size that the workload's shape does not allow");
      }
      toAt += length;
      if (shape.variable()) {
        results.added(1, length);
        outputBytes += length - Shape.OFFSET_BYTES;
      }
    }
    if (!shape.variable()) {
      results.added(packets, shape.outputBytes());
      outputBytes += (long) packets * shape.outputBytes();
    }
    input.remove(packets);
  }
}
