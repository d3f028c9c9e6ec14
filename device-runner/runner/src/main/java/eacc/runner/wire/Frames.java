package eacc.runner.wire;

import eacc.runner.policy.PolicyContext;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What travels on a link after its greeting. Every number is a little-endian base-128 varint.
 *
 * <pre>
 * with the packets:  | lane + 1 | 2 count + resized | first* | admission time* | [size] | count packets |
 *                    | 0 | origin | size | a policy's message |
 *                    | 0 | the number of devices | 4 | bytes that the owner forwarded, big-endian |
 *
 * back:              | ACKNOWLEDGE + 8 route | count |
 *                    | REPORT + 8 battery in 0.1 % | credit rate as a float's bits | U of each flow |
 *                    | CARRIED + 8 count |
 *                    | BROKEN + 8 receiver |
 *                    | COMPLETE |
 *                    | MESSAGE + 8 destination | size | a policy's message |
 * </pre>
 *
 * Starred numbers are zigzag differences from the previous frame, which keeps a header at four or
 * five bytes. A frame's packets or results all have one size, which is stated only if it differs
 * from the link's previous frame in that lane. It may be 0.
 */
final class Frames {
  static final int ACKNOWLEDGE = 0;
  static final int REPORT = 1;
  static final int CARRIED = 2;
  static final int BROKEN = 3;
  static final int COMPLETE = 4;
  static final int MESSAGE = 5;
  static final int TYPE_BITS = 3;

  /** The unit of admission times on the wire. */
  static final int TICK_MICROS = 100;

  static final int LONGEST_NUMBER = 9;
  static final int LONGEST_HEADER = 5 * LONGEST_NUMBER;

  /** What {@link #get} returns when the number has not arrived in full. */
  static final long INCOMPLETE = -1;

  private Frames() {}

  static void put(ByteBuffer to, long number) {
    long rest = number;
    for (; rest > 0x7F; rest >>>= 7) {
      to.put((byte) (rest | 0x80));
    }
    to.put((byte) rest);
  }

  /** Once one number is incomplete, so are all that follow it. */
  static long get(ByteBuffer from) {
    long number = 0;
    for (int shift = 0; from.hasRemaining(); shift += 7) {
      require(shift < 7 * LONGEST_NUMBER, "an overlong number");
      byte next = from.get();
      number |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return number;
      }
    }
    return INCOMPLETE;
  }

  /** Reads a message's size and bytes; null if they have not arrived in full. */
  static byte @Nullable [] getMessage(ByteBuffer from) {
    long size = get(from);
    require(size <= PolicyContext.LONGEST_MESSAGE_BYTES, "an overlong message");
    if (size == INCOMPLETE || from.remaining() < size) {
      return null;
    }
    byte[] message = new byte[(int) size];
    from.get(message);
    return message;
  }

  static long zigzag(long signed) {
    return (signed << 1) ^ (signed >> 63);
  }

  static long unzigzag(long number) {
    return (number >>> 1) ^ -(number & 1);
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException("a peer sent " + otherwise);
    }
  }
}
