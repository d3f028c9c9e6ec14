package eacc.runner.payload;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The bytes of the packets that a device has queued for its links. */
public interface Outgoing {
  /** The size of a flow's next packet. */
  int nextBytes(int flow);

  /** Appends a flow's next packets, which all have that size. */
  void take(int flow, long first, int count, ByteBuffer to) throws IOException;

  /** Lets go of a flow's next packets, which nobody will take. */
  default void discard(int flow, int count) {}
}
