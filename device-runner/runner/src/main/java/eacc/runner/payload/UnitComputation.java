package eacc.runner.payload;

import eacc.runner.engine.Piece;
import eacc.runner.plugin.Guard;
import eacc.runner.workload.UnitWorkload;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers packets into pieces. A piece's header goes on with its result. */
final class UnitComputation extends BackgroundComputation {
  /** The code of a workload in units is large, and so slow to compile. */
  private static final long WARM_UP_NANOS = 200_000_000;

  private static final int WARM_UP_PIECES = 3;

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

    byte[] process(PieceHeader whole) throws IOException {
      if (processor == null) {
        processor = workload.newProcessor();
      }
      byte[] output = new byte[whole.piece().outputBytes()];
      processor.process(bytes, filled, output);
      return output;
    }
  }

  private final UnitWorkload workload;

  private final Map<Integer, Strand> strands = new HashMap<>();

  UnitComputation(UnitWorkload workload, WorkThread thread, int boundBytes) {
    super(workload.shape(), thread, boundBytes);
    this.workload = workload;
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
  @Nullable Work gather(int route, long packet, byte[] from, int at) throws IOException {
    if (!strands.containsKey(route)) {
      strands.put(route, new Strand());
    }
    Strand strand = Objects.requireNonNull(strands.get(route));
    PieceHeader whole = strand.accept(packet, from, at);
    return whole == null ? null : new Work(whole.bytes(), () -> strand.process(whole));
  }

  @Override
  void clear() {
    super.clear();
    strands.clear();
  }
}
