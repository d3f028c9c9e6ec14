package eacc.runner.payload;

import eacc.runner.engine.Lanes;
import eacc.runner.engine.PacketStore;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.SeededStream;
import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The bytes of the packets that a receiver or helper holds, and the real work on them. */
public final class PacketBuffers implements PacketStore, Outgoing {
  /** The most input, and the most output, that a device holds. TCP holds back the rest. */
  private static final int BYTES = 4 << 20;

  /** The clock is read after 1, 2, 4... packets, up to this many. */
  private static final int LARGEST_BATCH = 256;

  private final Workload workload;
  private final Shape shape;
  private final int ownFlow;
  private final @Nullable Application application;
  private final List<PacketRing> inputs = new ArrayList<>();
  private final List<PacketRing> results = new ArrayList<>();
  private final List<PacketRing> relayed = new ArrayList<>();
  private final long[] periods;
  private long sliceEnd;
  private long busyNanos;
  private long outputBytes;

  public PacketBuffers(
      TrialSpec spec, int ownFlow, Workload workload, @Nullable Application application) {

    this.workload = workload;
    this.ownFlow = ownFlow;
    this.application = application;
    shape = workload.shape();
    periods = new long[spec.flows().size()];
    for (int flow = 0; flow < periods.length; flow++) {
      relayed.add(new PacketRing(shape.inputBytes(), BYTES / periods.length));
      inputs.add(new PacketRing(shape.inputBytes(), BYTES / periods.length));
      results.add(new PacketRing(shape.outputBytes(), BYTES / periods.length));
      boolean endless = spec.flows().get(flow).fileBytes() == null;
      periods[flow] = endless ? SeededStream.period(shape) : Long.MAX_VALUE;
    }
  }

  /** Lets processing take this much more time. */
  public void workFor(long nanos) {
    sliceEnd = busyNanos + nanos;
  }

  /** Consumes up to {@code count} packets of input, and returns how many there was room for. */
  public int store(int lane, int count, ByteBuffer from) {
    int flow = Lanes.flow(lane);
    PacketRing ring = (Lanes.relayed(lane) && flow != ownFlow ? relayed : inputs).get(flow);
    int stored = ring.reserve(count);
    from.get(ring.array(), ring.tailOffset(), stored * shape.inputBytes());
    ring.added(stored);
    return stored;
  }

  @Override
  public int process(int flow, long first, int count) throws IOException {
    PacketRing in = inputs.get(flow);
    PacketRing out = results.get(flow);
    long started = System.nanoTime();
    long clock = started;
    int done = 0;
    for (int batch = 1;
        done < count && out.room() > 0 && busyNanos + clock - started < sliceEnd;
        batch = Math.min(2 * batch, LARGEST_BATCH)) {
      long index = (first + done) % periods[flow];
      int packets =
          out.reserve(
              in.available((int) Math.min(Math.min(batch, count - done), periods[flow] - index)));
      processBatch(index, packets, in, out);
      done += packets;
      clock = System.nanoTime();
    }
    busyNanos += clock - started;
    return done;
  }

  private void processBatch(long index, int packets, PacketRing in, PacketRing out)
      throws IOException {
    byte[] from = in.array();
    byte[] to = out.array();
    int fromAt = in.headOffset();
    int toAt = out.tailOffset();
    int header = shape.variable() ? Shape.OFFSET_BYTES : 0;
    for (int i = 0; i < packets; i++) {
      int length =
          workload.process(
              index + i, from, fromAt + i * shape.inputBytes(), to, toAt + i * shape.outputBytes());
      out.setLength(i, length);
      outputBytes += length - header;
    }
    in.removed(packets);
    out.added(packets);
  }

  @Override
  public long deliver(long first, int count) throws IOException {
    PacketRing ring = results.get(ownFlow);
    long bytes = 0;
    int done = 0;
    while (done < count) {
      int packets = ring.available(count - done);
      bytes +=
          Objects.requireNonNull(application)
              .accept(first + done, packets, ring.headLength(), ring.fromHead());
      ring.removed(packets);
      done += packets;
    }
    return bytes;
  }

  @Override
  public int nextBytes(int lane) {
    return Lanes.relayed(lane) ? shape.inputBytes() : leaving(lane).headLength();
  }

  private PacketRing leaving(int lane) {
    return (Lanes.relayed(lane) ? relayed : results).get(Lanes.flow(lane));
  }

  @Override
  public void take(int lane, long first, int count, ByteBuffer to) {
    PacketRing ring = leaving(lane);
    int done = 0;
    while (done < count) {
      int packets = ring.available(count - done);
      to.put(ring.array(), ring.headOffset(), packets * nextBytes(lane));
      ring.removed(packets);
      done += packets;
    }
  }

  @Override
  public void discard(int lane, int count) {
    leaving(lane).removed(count);
  }

  @Override
  public boolean full(int flow) {
    return results.get(flow).room() == 0;
  }

  @Override
  public long outputBytes() {
    return outputBytes;
  }

  @Override
  public long busyMicros() {
    return busyNanos / 1000;
  }
}
