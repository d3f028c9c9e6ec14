package eacc.runner.payload;

import eacc.runner.engine.Piece;
import eacc.runner.plugin.Guard;
import eacc.runner.workload.UnitWorkload;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Gathers packets into pieces, and has the {@link WorkThread} process those. A piece's last packet
 * yields its header and its output, and every other packet an empty result.
 */
final class UnitComputation extends Computation {
  /** The code of a workload in units is large, and so slow to compile. */
  private static final long WARM_UP_NANOS = 200_000_000;

  private static final int WARM_UP_PIECES = 3;

  @SuppressWarnings("ArrayRecordComponent")
  private record Output(PieceHeader header, byte[] bytes, long nanos) {}

  /** The unit under way on one route. The work thread has it while a piece is running. */
  private final class Strand {
    UnitWorkload.@Nullable UnitProcessor processor;
    @Nullable PieceHeader header;
    byte[] bytes = new byte[0];
    int filled;
    long next = -1;

    /** Takes a packet, and returns the header of the piece that it completes, if any. */
    @Nullable PieceHeader accept(long packet, byte[] from, int at) throws IOException {
      int start = at;
      PieceHeader current = header;
      if (current == null || packet != next) {
        current = begin(packet, PieceHeader.read(from, at));
        start += Piece.HEADER_BYTES;
      }
      next = packet + 1;
      int part = Math.min(current.piece().inputBytes() - filled, at + shape.inputBytes() - start);
      System.arraycopy(from, start, bytes, filled, part);
      filled += part;
      if (filled < current.piece().inputBytes()) {
        header = current;
        return null;
      }
      header = null;
      return current;
    }

    private PieceHeader begin(long packet, PieceHeader read) throws IOException {
      Piece piece = read.piece();
      if (packet != next && !piece.startsUnit()) {
        throw new IOException("packet " + packet + " came without the start of its unit");
      }
      if (bytes.length < piece.inputBytes()) {
        bytes = new byte[piece.inputBytes()];
      }
      filled = 0;
      statedAlpha = piece.totals().alpha(shape.inputBytes());
      return read;
    }

    Output process(PieceHeader whole) throws IOException {
      long started = System.nanoTime();
      if (processor == null) {
        processor = workload.newProcessor();
      }
      byte[] output = new byte[whole.piece().outputBytes()];
      processor.process(bytes, filled, output);
      return new Output(whole, output, System.nanoTime() - started);
    }
  }

  private final UnitWorkload workload;
  private final WorkThread thread;
  private final Map<Integer, Strand> strands = new HashMap<>();

  /** The piece that the packet at the head of the input has completed. */
  private @Nullable Future<Output> running;

  UnitComputation(UnitWorkload workload, WorkThread thread, int boundBytes) {
    super(workload.shape(), boundBytes);
    this.workload = workload;
    this.thread = thread;
  }

  /** A slow phone may take seconds for each piece. */
  static void warmUp(UnitWorkload workload) throws IOException {
    try (UnitWorkload.Input input = workload.generate(0)) {
      UnitWorkload.UnitProcessor processor = workload.newProcessor();
      int pieces = Math.min(WARM_UP_PIECES, input.pieces());
      for (int piece = 0; piece < pieces; piece++) {
        input.read(piece);
        Guard.step();
      }
      long end = System.nanoTime() + WARM_UP_NANOS;
      for (int round = 0; round < 300 && System.nanoTime() - end < 0; round++) {
        byte[] piece = input.read(round % pieces);
        processor.process(piece, piece.length, new byte[input.outputBytes(round % pieces)]);
        Guard.step();
      }
    }
  }

  @Override
  int process(int route, long first, int count, long nanos) throws IOException {
    long end = System.nanoTime() + nanos;
    int done = 0;
    while (done < count && !results.full() && System.nanoTime() - end < 0) {
      if (running == null) {
        running = submit(route, first + done);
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
    strands.clear();
    running = null;
  }

  /** Starts on the piece that a packet completes, if any. */
  private @Nullable Future<Output> submit(int route, long packet) throws IOException {
    Strand strand = strandOf(route);
    PieceHeader whole = strand.accept(packet, input.head().array(), input.head().position());
    return whole == null ? null : thread.submit(() -> strand.process(whole));
  }

  private Strand strandOf(int route) {
    Strand strand = strands.get(route);
    if (strand == null) {
      strand = new Strand();
      strands.put(route, strand);
    }
    return strand;
  }

  private void store(Output output) {
    int size = Piece.HEADER_BYTES + output.bytes().length;
    results.reserve(1, size);
    ByteBuffer.wrap(results.tail().array(), results.tail().limit(), size)
        .put(output.header().bytes())
        .put(output.bytes());
    results.added(1, size);
    outputBytes += output.bytes().length;
    busyNanos += output.nanos();
  }
}
