package eacc.runner.payload;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The bytes of the packets that a device has queued for its links, in each of the {@code Lanes}.
 */
public interface Outgoing {
  /** The size of a lane's next packet. */
  int nextBytes(int lane);

  /**
   * Appends a lane's next packets, which all have that size. A unit's result may be larger than the
   * buffer: each call appends as much as fits.
   */
  void take(int lane, long first, int count, ByteBuffer to) throws IOException;

  /** Lets go of a lane's next packets, which nobody will take. */
  default void discard(int lane, int count) {}
}
