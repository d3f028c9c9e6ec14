package eacc.runner.payload;

import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The results of a workload that turns each packet into one result of a bounded size. */
final class PacketResults implements Results {
  private final Workload workload;
  private final Shape shape;
  private final PacketRing ring;

  /** After how many packets the input repeats. */
  private final long period;

  private long outputBytes;

  PacketResults(Workload workload, long period, int maxBytes) {
    this.workload = workload;
    this.period = period;
    shape = workload.shape();
    ring = new PacketRing(shape.outputBytes(), maxBytes);
  }

  @Override
  public int process(int via, long first, int count, PacketRing in) throws IOException {
    long index = first % period;
    int packets = ring.reserve(in.available((int) Math.min(count, period - index)));
    byte[] from = in.array();
    byte[] to = ring.array();
    int fromAt = in.headOffset();
    int toAt = ring.tailOffset();
    int header = shape.variable() ? Shape.OFFSET_BYTES : 0;
    for (int i = 0; i < packets; i++) {
      int length =
          workload.process(
              index + i, from, fromAt + i * shape.inputBytes(), to, toAt + i * shape.outputBytes());
      ring.setLength(i, length);
      outputBytes += length - header;
    }
    in.removed(packets);
    ring.added(packets);
    return packets;
  }

  @Override
  public boolean full() {
    return ring.room() == 0;
  }

  @Override
  public long outputBytes() {
    return outputBytes;
  }

  @Override
  public int nextBytes() {
    return ring.headLength();
  }

  @Override
  public void take(int count, ByteBuffer to) {
    ring.moveTo(to, count, ring.headLength());
  }

  @Override
  public long deliver(long first, int count, Application application) throws IOException {
    long bytes = 0;
    int done = 0;
    while (done < count) {
      int packets = ring.available(count - done);
      bytes += application.accept(first + done, packets, ring.headLength(), ring.fromHead());
      ring.removed(packets);
      done += packets;
    }
    return bytes;
  }

  @Override
  public void discard(int count) {
    ring.removed(count);
  }
}
