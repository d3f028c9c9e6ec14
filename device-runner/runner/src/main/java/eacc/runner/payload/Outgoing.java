package eacc.runner.payload;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The bytes of the packets that a device has queued for its links, in each of the {@code Lanes}.
 */
public interface Outgoing {
  /** The size of a lane's next packet. */
  int nextBytes(int lane);

  /** How many of a lane's next {@code limit} packets can go in one frame: at least one. */
  int alike(int lane, int limit);

  /** Appends a lane's next packets, which are alike. */
  void take(int lane, long first, int count, ByteBuffer to) throws IOException;

  /** Lets go of such packets, which nobody will take. */
  default void discard(int lane, int count) {}
}
