package eacc.runner.payload;

import eacc.runner.engine.Piece;
import eacc.runner.workload.UnitWorkload;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The results of a workload in units. A piece's last packet yields its header and its output, and
 * every other packet yields nothing. They exceed their bound by at most one result.
 */
final class UnitResults implements Results {
  @SuppressWarnings("ArrayRecordComponent")
  private record Result(@Nullable Piece piece, byte[] header, byte[] output) {
    int bytes() {
      return header.length + output.length;
    }
  }

  private static final Result NOTHING = new Result(null, new byte[0], new byte[0]);

  /** What a result costs in memory beyond its bytes. */
  private static final int OVERHEAD_BYTES = 16;

  /** The unit under way on one path. */
  private final class Strand {
    final UnitWorkload.UnitProcessor processor = workload.newProcessor();
    @Nullable PieceHeader header;
    byte[] input = new byte[0];
    int filled;
    long next = -1;

    Result accept(long packet, byte[] bytes, int at) throws IOException {
      int start = at;
      PieceHeader current = header;
      if (current == null || packet != next) {
        current = begin(packet, PieceHeader.read(bytes, at));
        start += Piece.HEADER_BYTES;
      }
      next = packet + 1;
      Piece piece = current.piece();
      int part = Math.min(piece.inputBytes() - filled, at + packetBytes - start);
      System.arraycopy(bytes, start, input, filled, part);
      filled += part;
      if (filled < piece.inputBytes()) {
        header = current;
        return NOTHING;
      }
      header = null;
      byte[] output = new byte[piece.outputBytes()];
      processor.process(input, filled, output);
      return new Result(piece, current.bytes(), output);
    }

    private PieceHeader begin(long packet, PieceHeader read) throws IOException {
      Piece piece = read.piece();
      if (packet != next && !piece.startsUnit()) {
        throw new IOException("packet " + packet + " came without the start of its unit");
      }
      if (input.length < piece.inputBytes()) {
        input = new byte[piece.inputBytes()];
      }
      filled = 0;
      alpha = piece.totals().alpha(packetBytes);
      return read;
    }
  }

  private final UnitWorkload workload;
  private final int packetBytes;
  private final int maxBytes;
  private final Map<Integer, Strand> strands = new HashMap<>();
  private final ArrayDeque<Result> results = new ArrayDeque<>();
  private long heldBytes;
  private long outputBytes;
  private double alpha = Double.NaN;

  /** How much of the first result a link has taken. */
  private int taken;

  UnitResults(UnitWorkload workload, int maxBytes) {
    this.workload = workload;
    this.maxBytes = maxBytes;
    packetBytes = workload.shape().inputBytes();
  }

  /** Stops after a piece, which may have taken long. */
  @Override
  public int process(int via, long first, int count, PacketRing in) throws IOException {
    Strand strand = strands.get(via);
    if (strand == null) {
      strand = new Strand();
      strands.put(via, strand);
    }
    for (int done = 0; done < count; done++) {
      Result result = strand.accept(first + done, in.array(), in.headOffset());
      in.removed(1);
      results.add(result);
      heldBytes += OVERHEAD_BYTES + result.bytes();
      outputBytes += result.output().length;
      if (result.piece() != null) {
        return done + 1;
      }
    }
    return count;
  }

  @Override
  public boolean full() {
    return heldBytes >= maxBytes;
  }

  @Override
  public long outputBytes() {
    return outputBytes;
  }

  @Override
  public double statedAlpha() {
    return alpha;
  }

  @Override
  public int nextBytes() {
    return results.getFirst().bytes();
  }

  @Override
  public @Nullable Piece nextPiece() {
    return results.getFirst().piece();
  }

  /** Takes as much of one result as fits, which must be its header at least. */
  @Override
  public void take(int count, ByteBuffer to) {
    Result result = results.getFirst();
    if (taken == 0) {
      to.put(result.header());
      taken = result.header().length;
    }
    int part = Math.min(result.bytes() - taken, to.remaining());
    to.put(result.output(), taken - result.header().length, part);
    taken += part;
    if (taken == result.bytes()) {
      discard(1);
    }
  }

  @Override
  public long deliver(long first, int count, Application application) throws IOException {
    Result result = results.getFirst();
    if (result.piece() != null) {
      PieceResult arriving =
          new PieceResult(application, ByteBuffer.wrap(result.header()), result.bytes());
      arriving.consume(ByteBuffer.wrap(result.output()));
    }
    discard(1);
    return result.output().length;
  }

  @Override
  public void discard(int count) {
    for (int i = 0; i < count; i++) {
      heldBytes -= OVERHEAD_BYTES + results.removeFirst().bytes();
    }
    taken = 0;
  }
}
