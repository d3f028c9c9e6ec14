package eacc.runner.engine;

/**
 * What devices know of one piece of a {@code UnitWorkload}'s input. It travels with the piece and
 * with its result, since only the source has the input. Internal to eacc.
 *
 * @param position of its result among all results
 * @param offset of its result's first byte among those of all results
 */
public record Piece(
    boolean startsUnit, int inputBytes, int position, long offset, int outputBytes, Totals totals) {
  /** The room that this, with a checksum, takes ahead of a piece's bytes. */
  public static final int HEADER_BYTES = 53;

  /** Its position in a stream that goes round and round, given any of its packets. */
  long frame(long packet) {
    return packet / totals.packets() * totals.pieces() + position;
  }

  /** The whole input, or one round of an endless one. */
  public record Totals(int pieces, long packets, long outputBytes, double piecesPerSecond) {
    /** Output size over input size, with the packets' headers and padding. */
    public double alpha(int packetBytes) {
      return (double) outputBytes / packets / packetBytes;
    }
  }
}
