package eacc.runner.policy.adaptive;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * What a device tells {@code eacc-adaptive} at the end of each round. Counts are in packets, since
 * the trial's start.
 *
 * @param downloaded what had arrived from the source by the end of each tick
 * @param waiting those that wait for the processor or for credits now
 * @param forwarded sent on to other devices
 * @param help what has come from each helper since the last counters
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared, and boxing slows simulations.
record Counters(
    long round,
    long[] downloaded,
    long finished,
    long busyMicros,
    long waiting,
    long forwarded,
    double alpha,
    List<Help> help) {
  static final Counters START =
      new Counters(0, new long[Adaptive.TICKS], 0, 0, 0, 0, 1, Collections.emptyList());

  /** As many as fit a message. The others wait for the next round. */
  static final int MOST_HELPERS = 72;

  record Help(int helper, long processed, long raw) {}

  long allDownloaded() {
    return downloaded[Adaptive.TICKS - 1];
  }

  /** Whether nothing had arrived, left or waited since the counters of the round before. */
  boolean idleSince(Counters earlier) {
    return allDownloaded() == earlier.allDownloaded()
        && forwarded == earlier.forwarded
        && finished == earlier.finished
        && waiting == 0
        && help.isEmpty();
  }

  /** The counters of a later round, if the device has been idle since. */
  Counters idleUntil(long later) {
    long[] same = new long[Adaptive.TICKS];
    Arrays.fill(same, allDownloaded());
    return new Counters(
        later, same, finished, busyMicros, 0, forwarded, alpha, Collections.emptyList());
  }

  byte[] bytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    long earlier = 0;
    for (long count : downloaded) {
      put(bytes, count - earlier);
      earlier = count;
    }
    put(
        bytes,
        round,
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

  private static void require(boolean sound) {
    if (!sound) {
      throw new IllegalArgumentException("a peer sent counters that make no sense");
    }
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

  static Counters of(byte[] bytes, int devices) {
    long[] n = new long[bytes.length];
    int count = 0;
    int shift = 0;
    for (byte digit : bytes) {
      n[count] |= (digit & 0x7FL) << shift;
      shift = digit < 0 ? shift + 7 : 0;
      count += digit < 0 ? 0 : 1;
    }
    require(count >= Adaptive.TICKS + 6 && (count - Adaptive.TICKS) % 3 == 0);
    long[] downloaded = new long[Adaptive.TICKS];
    int at = 0;
    for (long sum = 0; at < Adaptive.TICKS; at++) {
      sum += n[at];
      downloaded[at] = sum;
    }
    List<Help> help = new ArrayList<>();
    for (int i = at + 6; i < count; i += 3) {
      require(n[i] >= 0 && n[i] < devices);
      help.add(new Help((int) n[i], n[i + 1], n[i + 2]));
    }
    require(n[at] > 0 && n[at] < Integer.MAX_VALUE);
    return new Counters(
        n[at], downloaded, n[at + 1], n[at + 2], n[at + 3], n[at + 4], n[at + 5] / 1000.0, help);
  }
}
