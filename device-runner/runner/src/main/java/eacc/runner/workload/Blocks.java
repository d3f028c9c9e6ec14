package eacc.runner.workload;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Reads an original in pieces of a given size. */
public final class Blocks {
  private Blocks() {}

  /** Fills {@code block} from {@code from} on, with zeros past the end; returns the bytes read. */
  public static int read(InputStream in, byte[] block, int from) throws IOException {
    int filled = from;
    while (filled < block.length) {
      int count = in.read(block, filled, block.length - filled);
      if (count < 0) {
        Arrays.fill(block, filled, block.length, (byte) 0);
        break;
      }
      filled += count;
    }
    return filled - from;
  }
}
