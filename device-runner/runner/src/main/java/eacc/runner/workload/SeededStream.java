package eacc.runner.workload;

import eacc.runner.trial.Seeds;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** One period of an endless stream: made-up words, which compress about as well as prose. */
public final class SeededStream {
  private static final int PERIOD_BYTES = 1 << 17;
  private static final int VOCABULARY = 400;

  private SeededStream() {}

  /** After how many groups of the original the stream repeats. */
  public static int period(Shape shape) {
    return (int) shape.groupsIn(PERIOD_BYTES);
  }

  /** Returns one period of the original. */
  public static byte[] original(Shape shape, long seed, int flow) {
    byte[] text = new byte[period(shape) * shape.inputBytes()];
    long flowSeed = Seeds.draw(seed, flow);
    int at = 0;
    for (long word = 0; at < text.length; word++) {
      double rank = Math.pow(Seeds.uniform(flowSeed, word), 2) * VOCABULARY;
      long letters = Seeds.draw(~flowSeed, (long) rank) >>> 1;
      for (long left = 3 + letters % 7; left > 0 && at < text.length; left--) {
        letters /= 26;
        text[at++] = (byte) (left == 1 ? ' ' : 'a' + letters % 26);
      }
    }
    return text;
  }

  /** Returns a workload's input for an original. */
  public static byte[] input(Workload workload, byte[] original) throws IOException {
    if (workload instanceof Workload.Encoded encoded) {
      ByteArrayOutputStream prepared = new ByteArrayOutputStream();
      encoded.prepare(new ByteArrayInputStream(original), prepared);
      return prepared.toByteArray();
    }
    return original;
  }
}
