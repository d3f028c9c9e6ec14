package eacc.video;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * How a clip's pictures come out, and how a piece says so to the device that decodes it:
 *
 * <pre>
 * | scale (1) | quarter turns (1) | size (1) | text before the picture | size (4) | NAL unit | ...
 * </pre>
 *
 * @param width after cropping, and before scaling and turning
 * @param quarterTurns clockwise
 * @param tags the rest of the YUV4MPEG2 header, from the frame rate on
 */
record Format(int width, int height, int scale, int quarterTurns, String tags) {
  /** A side after scaling. It is even, because the colour planes have half as many pixels. */
  static int scaled(int side, int scale) {
    return side / scale & ~1;
  }

  int outputBytes(int position) {
    return text(position).length + scaled(width, scale) * scaled(height, scale) * 3 / 2;
  }

  /** The size of a piece whose NAL units take {@code nalBytes}, with four bytes before each. */
  int pieceBytes(int position, int nalBytes) {
    return 3 + text(position).length + nalBytes;
  }

  byte[] piece(int position, List<ByteBuffer> nalUnits) {
    byte[] text = text(position);
    ByteBuffer piece = ByteBuffer.allocate(pieceBytes(position, bytesOf(nalUnits)));
    piece.put((byte) scale).put((byte) quarterTurns).put((byte) text.length).put(text);
    for (ByteBuffer nal : nalUnits) {
      piece.putInt(nal.remaining()).put(nal.duplicate());
    }
    return piece.array();
  }

  static int bytesOf(List<ByteBuffer> nalUnits) {
    int bytes = 0;
    for (ByteBuffer nal : nalUnits) {
      bytes += 4 + nal.remaining();
    }
    return bytes;
  }

  /** The first picture brings the file's header. */
  private byte[] text(int position) {
    boolean upright = quarterTurns % 2 == 0;
    String header =
        position > 0
            ? ""
            : "YUV4MPEG2 W"
                + scaled(upright ? width : height, scale)
                + " H"
                + scaled(upright ? height : width, scale)
                + " "
                + tags
                + "\n";
    return (header + "FRAME\n").getBytes(StandardCharsets.US_ASCII);
  }
}
