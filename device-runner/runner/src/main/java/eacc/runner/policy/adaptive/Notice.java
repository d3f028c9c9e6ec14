package eacc.runner.policy.adaptive;

import java.io.ByteArrayOutputStream;

/**
 * A kind, and then numbers. A report is an {@link #ARRIVED} for each sender and a {@link
 * #FORWARDED} for each flow that has news, and then a {@link #STATUS}. Times are microseconds.
 */
final class Notice {
  /**
   * Leads a burst: the time, the rounds' length, and the device's radio, link and processor in
   * bytes a second, which it logs under its own name. 0 stands for unknown.
   */
  static final int BURST = 'B';

  /** The sender, its packets and bytes so far, when the last came, and the most bytes at once. */
  static final int ARRIVED = 'A';

  /** A flow, and the packets passed on so far. */
  static final int FORWARDED = 'F';

  /** The components of a {@link Status}. */
  static final int STATUS = 'S';

  /**
   * A device at the end of a round.
   *
   * @param waiting the packets that wait for the processor or for credits
   * @param delay how long the latest burst took to begin arriving
   * @param tail the packets that came from the source in the round's tail
   */
  record Status(
      long end,
      long length,
      long waiting,
      long alphaPerMille,
      long delay,
      long tail,
      long tailMicros) {}

  private final byte[] bytes;
  private int read;

  Notice(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Seven bits to a byte, the lowest first. The top bit says that more follow. */
  static byte[] of(long... numbers) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (long number : numbers) {
      long rest = number;
      for (; rest > 0x7F; rest >>>= 7) {
        out.write((int) rest | 0x80);
      }
      out.write((int) rest);
    }
    return out.toByteArray();
  }

  long next() {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      require(read < bytes.length && shift < Long.SIZE - 1);
      byte digit = bytes[read++];
      number |= (digit & 0x7FL) << shift;
      if (digit >= 0) {
        return number;
      }
    }
  }

  int index(int count) {
    long index = next();
    require(index < count);
    return (int) index;
  }

  Status status() {
    return new Status(next(), next(), next(), next(), next(), next(), next());
  }

  static void require(boolean sound) {
    if (!sound) {
      throw new IllegalArgumentException("a peer sent a message that makes no sense");
    }
  }
}
