package eacc.runner.payload;

import eacc.runner.engine.Lanes;
import eacc.runner.engine.PacketStore;
import eacc.runner.engine.Piece;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.SeededStream;
import eacc.runner.workload.Shape;
import eacc.runner.workload.UnitWorkload;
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

  private final Shape shape;
  private final int ownFlow;
  private final @Nullable Application application;
  private final List<PacketRing> inputs = new ArrayList<>();
  private final List<Results> results = new ArrayList<>();
  private final List<PacketRing> relayed = new ArrayList<>();
  private long sliceEnd;
  private long busyNanos;

  public PacketBuffers(
      TrialSpec spec, int ownFlow, Workload workload, @Nullable Application application) {
    this.ownFlow = ownFlow;
    this.application = application;
    shape = workload.shape();
    int share = BYTES / spec.flows().size();
    for (TrialSpec.Flow flow : spec.flows()) {
      relayed.add(new PacketRing(shape.inputBytes(), share));
      inputs.add(new PacketRing(shape.inputBytes(), share));
      long period = flow.fileBytes() == null ? SeededStream.period(shape) : Long.MAX_VALUE;
      results.add(
          workload instanceof UnitWorkload units
              ? new UnitResults(units, share)
              : new PacketResults(workload, period, share));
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
  public int process(int flow, int via, long first, int count) throws IOException {
    PacketRing in = inputs.get(flow);
    Results out = results.get(flow);
    long started = System.nanoTime();
    long clock = started;
    int done = 0;
    for (int batch = 1;
        done < count && !out.full() && busyNanos + clock - started < sliceEnd;
        batch = Math.min(2 * batch, LARGEST_BATCH)) {
      done += out.process(via, first + done, Math.min(batch, count - done), in);
      clock = System.nanoTime();
    }
    busyNanos += clock - started;
    return done;
  }

  @Override
  public @Nullable Piece nextPiece(long packet) {
    return results.get(ownFlow).nextPiece();
  }

  @Override
  public long deliver(long first, int count) throws IOException {
    return results.get(ownFlow).deliver(first, count, Objects.requireNonNull(application));
  }

  @Override
  public int nextBytes(int lane) {
    return Lanes.relayed(lane) ? shape.inputBytes() : results.get(Lanes.flow(lane)).nextBytes();
  }

  @Override
  public void take(int lane, long first, int count, ByteBuffer to) {
    if (Lanes.relayed(lane)) {
      relayed.get(Lanes.flow(lane)).moveTo(to, count, shape.inputBytes());
    } else {
      results.get(Lanes.flow(lane)).take(count, to);
    }
  }

  @Override
  public void discard(int lane, int count) {
    if (Lanes.relayed(lane)) {
      relayed.get(Lanes.flow(lane)).removed(count);
    } else {
      results.get(Lanes.flow(lane)).discard(count);
    }
  }

  @Override
  public boolean full(int flow) {
    return results.get(flow).full();
  }

  @Override
  public double statedAlpha(int flow) {
    return results.get(flow).statedAlpha();
  }

  @Override
  public long outputBytes() {
    long bytes = 0;
    for (int flow = 0; flow < results.size(); flow++) {
      bytes += results.get(flow).outputBytes();
    }
    return bytes;
  }

  @Override
  public long busyMicros() {
    return busyNanos / 1000;
  }
}
