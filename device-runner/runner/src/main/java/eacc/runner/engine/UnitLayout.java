package eacc.runner.engine;

import eacc.runner.plugin.Guard;
import eacc.runner.workload.UnitWorkload;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Where the pieces of an input lie among its packets. Each piece starts a new packet, and its last
 * packet yields its result. Packet numbers past the end go round again. Internal to eacc.
 */
public final class UnitLayout implements FlowLayout {
  private static final Results EMPTY = new Results(1, 0, null);

  private final long[] firstPackets;
  private final int[] inputBytes;
  private final int[] positions;

  /** By position, with the end of the last result at the end. */
  private final long[] offsets;

  private final BitSet unitStarts = new BitSet();
  private final Piece.Totals totals;
  private final boolean endless;

  /** Throws if the input breaks the rules of {@link UnitWorkload.Input}. */
  public UnitLayout(UnitWorkload.Input input, int packetBytes, boolean endless) throws IOException {
    this.endless = endless;
    int pieces = input.pieces();
    require(pieces > 0 && input.startsUnit(0), "must begin with a piece that starts a unit");
    firstPackets = new long[pieces + 1];
    inputBytes = new int[pieces];
    positions = new int[pieces];
    offsets = new long[pieces + 1];
    for (int piece = 0; piece < pieces; piece++) {
      Guard.step();
      int in = input.inputBytes(piece);
      int out = input.outputBytes(piece);
      int position = input.position(piece);
      require(
          in >= 0 && out > 0 && Math.max(in, out) <= UnitWorkload.LARGEST_PIECE_BYTES,
          "has an empty result, or a piece or result over LARGEST_PIECE_BYTES");
      require(
          position >= 0 && position < pieces && offsets[position + 1] == 0,
          "must give each piece a position of its own, from 0 up");
      unitStarts.set(piece, input.startsUnit(piece));
      inputBytes[piece] = in;
      positions[piece] = position;
      offsets[position + 1] = out;
      firstPackets[piece + 1] =
          firstPackets[piece] + (Piece.HEADER_BYTES + in - 1) / packetBytes + 1;
    }
    unitStarts.set(pieces);
    for (int position = 0; position < pieces; position++) {
      offsets[position + 1] += offsets[position];
    }
    totals =
        new Piece.Totals(pieces, firstPackets[pieces], offsets[pieces], input.piecesPerSecond());
  }

  private static void require(boolean condition, String rule) throws IOException {
    if (!condition) {
      throw new IOException("the workload's input " + rule);
    }
  }

  public Piece piece(int piece) {
    int position = positions[piece];
    return new Piece(
        unitStarts.get(piece),
        inputBytes[piece],
        position,
        offsets[position],
        (int) (offsets[position + 1] - offsets[position]),
        totals);
  }

  @Override
  public long packets() {
    return endless ? ENDLESS : totals.packets();
  }

  @Override
  public long unitStart(long packet) {
    long within = packet % totals.packets();
    int found = Arrays.binarySearch(firstPackets, within);
    int piece = found >= 0 ? found : -found - 2;
    return packet - within + firstPackets[unitStarts.previousSetBit(piece)];
  }

  @Override
  public Results results(long first, int limit) {
    int next = Arrays.binarySearch(firstPackets, first % totals.packets() + 1);
    if (next < 0) {
      return EMPTY;
    }
    Piece piece = piece(next - 1);
    return new Results(1, piece.outputBytes(), piece);
  }

  @Override
  public double meanResultBytes() {
    return totals.alpha(1);
  }

  /** The first packet after the unit that starts with this one. */
  long unitEnd(long first) {
    long within = first % totals.packets();
    int piece = Arrays.binarySearch(firstPackets, within);
    return first - within + firstPackets[unitStarts.nextSetBit(piece + 1)];
  }
}
