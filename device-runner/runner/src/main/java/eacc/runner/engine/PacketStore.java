package eacc.runner.engine;

import java.io.IOException;

/**
 * The bytes behind a device's queues. Each flow's packets pass through in the order in which they
 * were queued. The simulator's store has no bytes.
 */
public interface PacketStore {
  /**
   * Works on a flow's next packets for a moment, and returns how many are finished: fewer than
   * {@code count} if there is no room for the results or other duties are due. Long work goes on in
   * the background, and a later call for the same packets collects it.
   *
   * @param route the {@link DeliveryRoute} by which they came
   */
  int process(int flow, int route, long first, int count) throws IOException;

  /**
   * Hands the application up to {@code limit} results of the device's own flow, and at least one.
   */
  Results deliver(long first, int limit) throws IOException;

  /** Keeps a flow's next results for several flows, each of which then takes them as its own. */
  default void share(int flow, int count, int[] flows) {}

  /** Whether there is room to {@link #share} more. */
  default boolean canShare() {
    return true;
  }

  /** Drops every packet and result, and any work under way. */
  default void clear() {}

  /** Output size over input size as a flow's input states it; NaN if it does not. */
  double statedAlpha(int flow);

  /** Whether a flow's results have filled all the room for them. */
  boolean full(int flow);

  /** The bytes of all results so far. */
  long outputBytes();

  /** The real time that processing has taken so far. */
  long busyMicros();
}
