package eacc.runner.engine;

import java.io.IOException;

/** Where a node's packets go: one ordered, reliable link to each device. */
public interface Outlet {
  /**
   * Queues a run of packets of one of the {@link Lanes}, admitted at {@code stamp}, for a device.
   */
  void send(int to, int lane, long first, int count, long stamp);

  /** At the source: queues a policy's message for a device. */
  void sendMessage(int to, PolicyMessage message);

  /** At the source: tells the group's owner of bytes that it has forwarded between members. */
  void chargeOwner(long bytes);

  /** Packets queued for a device that it has not yet received. Slotted policies only. */
  long held(int to);

  /** Takes back the packets that no socket has yet, and adds up how many by lane. */
  default void recall(long[] byLane) {}

  /**
   * Moves packets from a source's input into its own store, and returns for how many it had room.
   */
  default int carry(int lane, long first, int count) throws IOException {
    return count;
  }

  /** Closes all of this device's links; with {@code abruptly}, ends its runner too. */
  void leave(boolean abruptly);
}
