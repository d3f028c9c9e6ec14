package eacc.runner.workload;

import eacc.runner.trial.Parameters;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/**
 * Decompression. Each group holds as much of the original as fits, compressed on its own:
 *
 * <pre>
 * | offset in the original (8) | a raw DEFLATE stream | zeros |
 * </pre>
 */
final class Inflate implements Workload.Encoded {
  private static final int PACKETS = 8;
  private static final int LARGEST_ALPHA = 8;
  private static final int SMALLEST_PACKET = 16;
  private static final int ATTEMPTS = 4;

  private final Shape shape;

  Inflate(Parameters parameters) {
    if (parameters.packetBytes() < SMALLEST_PACKET) {
      throw new IllegalArgumentException(
          "inflate needs packets of " + SMALLEST_PACKET + " B or more");
    }
    int group = PACKETS * parameters.packetBytes();
    int result = Math.min(group * LARGEST_ALPHA, Math.max(2 * group, 1 << 18));
    shape = new Shape(PACKETS, group, Shape.OFFSET_BYTES + result, true);
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public void prepare(InputStream original, OutputStream prepared) throws IOException {
    byte[] ahead = new byte[shape.outputBytes() - Shape.OFFSET_BYTES];
    byte[] group = new byte[shape.inputBytes()];
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    try {
      long offset = 0;
      int taken = group.length;
      int available = Blocks.read(original, ahead, 0);
      while (available > 0) {
        taken = pack(deflater, ahead, available, taken, group);
        ByteBuffer.wrap(group).putLong(offset);
        prepared.write(group);
        offset += taken;
        available -= taken;
        System.arraycopy(ahead, taken, ahead, 0, available);
        available += Blocks.read(original, ahead, available);
      }
    } finally {
      deflater.end();
    }
  }

  /** Compresses nearly the longest prefix that fits into {@code group}, and returns its length. */
  private static int pack(Deflater deflater, byte[] ahead, int available, int guess, byte[] group) {
    int room = group.length - Shape.OFFSET_BYTES;
    byte[] stream = new byte[ahead.length + ahead.length / 8 + 64];
    int best = 0;
    int length = Math.min(guess, available);
    for (int attempt = 0; best == 0 || (attempt < ATTEMPTS && length > best); attempt++) {
      deflater.reset();
      deflater.setInput(ahead, 0, length);
      deflater.finish();
      int size = 0;
      while (!deflater.finished()) {
        size += deflater.deflate(stream, size, stream.length - size);
      }
      if (size <= room) {
        best = length;
        Arrays.fill(group, (byte) 0);
        System.arraycopy(stream, 0, group, Shape.OFFSET_BYTES, size);
      }
      length = (int) Math.max(1, Math.min(available, 0.98 * length * room / size));
    }
    return best;
  }

  @Override
  public int process(long index, byte[] in, int inAt, byte[] out, int outAt) throws IOException {
    int header = Shape.OFFSET_BYTES;
    System.arraycopy(in, inAt, out, outAt, header);
    // Nothing closes a workload, and an inflater holds memory outside the heap until it is ended.
    Inflater inflater = new Inflater(true);
    try {
      inflater.setInput(in, inAt + header, shape.inputBytes() - header);
      return header + inflater.inflate(out, outAt + header, shape.outputBytes() - header);
    } catch (DataFormatException e) {
      throw new IOException("group " + index + " is damaged", e);
    } finally {
      inflater.end();
    }
  }
}
