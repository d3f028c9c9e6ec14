package eacc.runner.payload;

import eacc.runner.engine.Piece;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Makes one flow's results, one for each packet of input, and keeps them in order until they go.
 */
interface Results {
  /**
   * Processes up to {@code count} packets from the head of {@code in}, and returns how many.
   *
   * @param via tells apart the paths on which the flow reaches this device
   */
  int process(int via, long first, int count, PacketRing in) throws IOException;

  boolean full();

  /** The payload of all results so far. */
  long outputBytes();

  /** Output size over input size as the input states it; NaN if it does not. */
  default double statedAlpha() {
    return Double.NaN;
  }

  /** The size of the next result on a link. */
  int nextBytes();

  /** The piece that the next result completes, if any. */
  default @Nullable Piece nextPiece() {
    return null;
  }

  /** As {@link Outgoing#take}. */
  void take(int count, ByteBuffer to);

  /** Hands the next results to the application, and returns their payload's size. */
  long deliver(long first, int count, Application application) throws IOException;

  void discard(int count);
}
