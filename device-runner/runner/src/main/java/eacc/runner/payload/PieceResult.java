package eacc.runner.payload;

import eacc.runner.engine.Piece;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/** A piece's result on its way into the application, which takes it in parts and checks it. */
public final class PieceResult {
  private final Application application;
  private final PieceHeader header;
  private final CRC32 crc = new CRC32();

  /** Android 5 has no checksum of a ByteBuffer. */
  private final byte[] block = new byte[1 << 14];

  private int done;

  /** Consumes the header of a result that takes {@code size} bytes with it. */
  public PieceResult(Application application, ByteBuffer in, int size) throws IOException {
    this.application = application;
    in.get(block, 0, Piece.HEADER_BYTES);
    header = PieceHeader.read(block, 0);
    if (Piece.HEADER_BYTES + piece().outputBytes() != size) {
      throw new IOException("a result does not have the size that its header states");
    }
  }

  public Piece piece() {
    return header.piece();
  }

  /** Consumes what {@code in} holds of the result, and returns whether that was the last of it. */
  public boolean consume(ByteBuffer in) throws IOException {
    int start = in.position();
    int end = start + Math.min(in.remaining(), piece().outputBytes() - done);
    application.write(piece().offset() + done, in, start, end - start);
    while (in.position() < end) {
      int part = Math.min(block.length, end - in.position());
      in.get(block, 0, part);
      crc.update(block, 0, part);
    }
    done += end - start;
    if (done < piece().outputBytes()) {
      return false;
    }
    if ((int) crc.getValue() != header.checksum()) {
      application.countCorrupt();
    }
    return true;
  }
}
