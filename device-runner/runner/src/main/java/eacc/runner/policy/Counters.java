package eacc.runner.policy;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * What a device tells {@code eacc-adaptive} at the end of each round. Counts are in packets, since
 * the trial's start.
 *
 * @param downloaded arrived from the source
 * @param waiting those that wait for the processor or for credits now
 * @param forwarded sent on to other devices
 * @param help what has come from each helper since the last counters
 */
record Counters(
    long round,
    long downloaded,
    long finished,
    long busyMicros,
    long waiting,
    long forwarded,
    double alpha,
    List<Help> help) {
  static final Counters START = new Counters(0, 0, 0, 0, 0, 0, 1, Collections.emptyList());

  /** As many as fit a message. The others wait for the next round. */
  static final int MOST_HELPERS = 75;

  record Help(int helper, long processed, long raw) {}

  byte[] bytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    put(
        bytes,
        round,
        downloaded,
        finished,
        busyMicros,
        waiting,
        forwarded,
        Math.max(1, Math.round(1000 * alpha)));
    for (Help one : help) {
      put(bytes, one.helper(), one.processed(), one.raw());
    }
    return bytes.toByteArray();
  }

  /**
   * Each number in base 128, lowest digit first, with the top bit set on all digits but its last.
   */
  private static void put(ByteArrayOutputStream bytes, long... numbers) {
    for (long number : numbers) {
      long rest = number;
      for (; rest > 0x7F; rest >>>= 7) {
        bytes.write((int) rest | 0x80);
      }
      bytes.write((int) rest);
    }
  }

  static Counters of(byte[] bytes) {
    long[] n = new long[bytes.length];
    int count = 0;
    int shift = 0;
    for (byte digit : bytes) {
      n[count] |= (digit & 0x7FL) << shift;
      shift = digit < 0 ? shift + 7 : 0;
      count += digit < 0 ? 0 : 1;
    }
    List<Help> help = new ArrayList<>();
    for (int at = 7; at < count; at += 3) {
      help.add(new Help((int) n[at], n[at + 1], n[at + 2]));
    }
    return new Counters(n[0], n[1], n[2], n[3], n[4], n[5], n[6] / 1000.0, help);
  }
}
