package eacc.runner.payload;

import java.nio.Buffer;

/** Moves a buffer's marks through {@link Buffer}, since Android 5 lacks ByteBuffer's overrides. */
public final class Buffers {
  private Buffers() {}

  public static void window(Buffer buffer, int position, int limit) {
    buffer.limit(limit);
    buffer.position(position);
  }
}
