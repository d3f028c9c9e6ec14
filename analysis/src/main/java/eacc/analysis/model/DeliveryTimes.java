package eacc.analysis.model;

import eacc.runner.trial.RateSteps;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** The moments at which a link can deliver 1,500 bytes. They repeat after the last one. */
public final class DeliveryTimes extends Recording {
  public static final int MOST = 5_000_000;

  /** A processor follows the mean over spans of at least this length. */
  private static final int STEP_MILLIS = 100;

  private final int[] millis;

  /** Takes milliseconds that never decrease, and end above zero. */
  public DeliveryTimes(int[] millis) {
    super(gaps(millis));
    for (int i = 0; i < millis.length; i++) {
      if (millis[i] < (i == 0 ? 0 : millis[i - 1])) {
        throw new IllegalArgumentException("a trace's times must not run backwards");
      }
    }
    if (millis.length == 0 || millis[millis.length - 1] == 0) {
      throw new IllegalArgumentException("a trace must end after time 0");
    }
    this.millis = millis.clone();
  }

  /** Reads what {@link #packed} wrote. */
  public static DeliveryTimes unpack(String text) throws IOException {
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(
                new InflaterInputStream(
                    new ByteArrayInputStream(Base64.getDecoder().decode(text)))))) {
      int count = in.readInt();
      if (count < 1 || count > MOST) {
        throw new IOException("a trace of " + count + " times");
      }
      int[] millis = new int[count];
      for (int i = 0; i < count; i++) {
        millis[i] = (i == 0 ? 0 : millis[i - 1]) + in.readInt();
      }
      return new DeliveryTimes(millis);
    } catch (IllegalArgumentException e) {
      throw new IOException("a damaged trace: " + e.getMessage(), e);
    }
  }

  /** The times as compact text: the Base64 of their deflated count and gaps. */
  @Override
  public String packed() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(gaps(millis));
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  @Override
  public int periodMillis() {
    return millis[millis.length - 1];
  }

  @Override
  public Rate meanRate() {
    return new Rate(8e3 * BYTES_EACH * millis.length / periodMillis());
  }

  @Override
  public long nextAfter(long micros) {
    long passed = countUpTo(micros / 1000);
    return 1000
        * (passed / millis.length * periodMillis() + millis[(int) (passed % millis.length)]);
  }

  @Override
  public RateSteps steps() {
    int count = Math.max(1, Math.min(RecordedRates.MOST, periodMillis() / STEP_MILLIS));
    long[] ends = new long[count];
    long[] bits = new long[count];
    for (int i = 0; i < count; i++) {
      ends[i] = 1000 * ((i + 1L) * periodMillis() / count);
      bits[i] = 8 * bytesBetween(0, ends[i]);
    }
    return new RateSteps(ends, bits);
  }

  @Override
  long countUpTo(long time) {
    long within = time % periodMillis();
    int low = 0;
    int high = millis.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (millis[middle] <= within) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return time / periodMillis() * millis.length + low;
  }

  private static byte[] gaps(int[] millis) {
    ByteBuffer gaps = ByteBuffer.allocate(4 + 4 * millis.length).putInt(millis.length);
    for (int i = 0; i < millis.length; i++) {
      gaps.putInt(millis[i] - (i == 0 ? 0 : millis[i - 1]));
    }
    return gaps.array();
  }
}
