package eacc.runner.engine;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The bytes behind a device's queues. Each flow's packets pass through in the order in which they
 * were queued. The simulator's store has no bytes.
 */
public interface PacketStore {
  /**
   * Processes a flow's next packets, and returns how many: fewer than {@code count} if there is no
   * room for the results or other duties are due.
   *
   * @param via tells apart the paths on which the flow reaches this device
   */
  int process(int flow, int via, long first, int count) throws IOException;

  /** Hands the next results of the device's own flow to the application; returns their bytes. */
  long deliver(long first, int count) throws IOException;

  /** The piece that the next result of the device's own flow completes, if any. */
  default @Nullable Piece nextPiece(long packet) {
    return null;
  }

  /** Output size over input size as a flow's input states it; NaN if it has not. */
  default double statedAlpha(int flow) {
    return Double.NaN;
  }

  /** Whether a flow's results have filled all the room for them. */
  boolean full(int flow);

  /** The bytes of all results so far. */
  long outputBytes();

  /** The real time that processing has taken so far. */
  long busyMicros();
}
