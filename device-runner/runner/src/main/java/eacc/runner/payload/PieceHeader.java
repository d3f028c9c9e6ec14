package eacc.runner.payload;

import eacc.runner.engine.Piece;
import eacc.runner.workload.UnitWorkload;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * What precedes a piece in its packets, and its result on a link. Numbers are big-endian.
 *
 * <pre>
 * | starts a unit (1) | input size (4) | position (4) | offset (8) | output size (4) |
 * | all pieces (4) | all packets (8) | all output (8) | pieces a second (8) | checksum (4) |
 * </pre>
 *
 * @param checksum the CRC-32 of the result that the source got when it processed the piece itself
 */
record PieceHeader(Piece piece, int checksum) {
  byte[] bytes() {
    Piece.Totals totals = piece.totals();
    return ByteBuffer.allocate(Piece.HEADER_BYTES)
        .put((byte) (piece.startsUnit() ? 1 : 0))
        .putInt(piece.inputBytes())
        .putInt(piece.position())
        .putLong(piece.offset())
        .putInt(piece.outputBytes())
        .putInt(totals.pieces())
        .putLong(totals.packets())
        .putLong(totals.outputBytes())
        .putDouble(totals.piecesPerSecond())
        .putInt(checksum)
        .array();
  }

  static PieceHeader read(byte[] bytes, int at) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(bytes, at, Piece.HEADER_BYTES);
    Piece piece =
        new Piece(
            in.get() == 1,
            in.getInt(),
            in.getInt(),
            in.getLong(),
            in.getInt(),
            new Piece.Totals(in.getInt(), in.getLong(), in.getLong(), in.getDouble()));
    Piece.Totals totals = piece.totals();
    if (Math.min(piece.inputBytes(), piece.outputBytes()) < 0
        || Math.max(piece.inputBytes(), piece.outputBytes()) > UnitWorkload.LARGEST_PIECE_BYTES
        || piece.position() < 0
        || piece.position() >= totals.pieces()
        || totals.packets() < totals.pieces()
        || piece.offset() < 0
        || totals.outputBytes() < piece.outputBytes()
        || piece.offset() > totals.outputBytes() - piece.outputBytes()) {
      throw new IOException("a piece has an impossible header");
    }
    return new PieceHeader(piece, in.getInt());
  }
}
