package eacc.runner.engine;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A device's side of going away for a time. Its links stay open. It empties its queues, and drops
 * what arrives until it is back and the source has begun a new epoch. {@link Absentees} answers.
 */
final class Absence {
  /** By lane: how many of the source's packets have left the device, or reached its own sink. */
  final long[] passedOn;

  private final Node node;
  private final DeviceQueues queues;
  private final PacketStore store;

  private final @Nullable Sink sink;
  private final int ownFlow;

  /** By helper: the packet after the last that it relayed, and whether that one was dropped. */
  private final long[] nextRelayed;

  private final boolean[] interrupted;
  private int epochsAwaited;

  Absence(Node node, DeviceQueues queues, PacketStore store, @Nullable Sink sink) {
    this.node = node;
    this.queues = queues;
    this.store = store;

    this.sink = sink;
    ownFlow = node.spec.flowOf(node.self);
    passedOn = new long[Lanes.count(queues.flows())];
    nextRelayed = new long[node.spec.nodes().size()];
    interrupted = new boolean[nextRelayed.length];
  }

  void leave(long now) {
    if (sink != null) {
      sink.leave(now);
      dropOwn(queues.unprocessed[ownFlow]);
      dropOwn(queues.processed[ownFlow]);
      dropOwn(queues.released[ownFlow]);
    }
    long[] unsent = new long[passedOn.length];
    node.outlet.recall(unsent);
    queues.clear();
    store.clear();
    for (int lane = 0; lane < passedOn.length; lane++) {
      passedOn[lane] -= unsent[lane];
      queues.forwarded[Lanes.flow(lane)] -= unsent[lane];
      if (passedOn[lane] > 0) {
        tell(PresenceNotice.PASSED_ON, lane, passedOn[lane]);
      }
    }
    tell(PresenceNotice.LEFT, 0, 0);
    epochsAwaited++;
    Arrays.fill(interrupted, true);
  }

  /**
   * Packets that a helper relayed are on that helper's path, where only this device counts them.
   */
  private void dropOwn(RunQueue queue) {
    while (!queue.isEmpty()) {
      int count = queue.run(Long.MAX_VALUE);
      if (queue.tag() != DeliveryRoute.of(node.self, false)) {
        Objects.requireNonNull(sink).owe(queue.tag(), count);
      }
      queue.drop(count);
    }
  }

  /** It waits until its link is free of stale packets, which short stays would else pile up. */
  void announceReturn() {
    if (!node.away() && epochsAwaited == 0) {
      tell(PresenceNotice.BACK, 0, 0);
    }
  }

  void hear(PresenceNotice notice, long now) {
    if (notice.kind() == PresenceNotice.NEW_EPOCH) {
      PresenceNotice.require(epochsAwaited > 0);
      epochsAwaited--;
      announceReturn();
    } else {
      PresenceNotice.require(notice.kind() == PresenceNotice.RESUME && sink != null);
      if (!node.away()) {
        Objects.requireNonNull(sink).resume(notice.first(), notice.second(), now);
      }
    }
  }

  /**
   * Whether raw packets are stale. A helper knows of no epoch, but a run that continues one that
   * was dropped may lie inside a unit.
   */
  boolean refuses(int from, long first) {
    if (from == node.spec.source()) {
      return node.away() || epochsAwaited > 0;
    }
    return node.away() || (node.shape.inUnits() && interrupted[from] && first == nextRelayed[from]);
  }

  /** Takes note of raw packets, and returns whether the device keeps them. */
  boolean admit(int from, long first, int count) {
    boolean refused = refuses(from, first);
    if (from != node.spec.source()) {
      nextRelayed[from] = first + count;
      interrupted[from] = refused;
      if (refused && !node.away()) {
        tell(PresenceNotice.REFUSED, from, 0);
      }
      if (refused) {
        Objects.requireNonNull(sink).owe(DeliveryRoute.of(from, true), count);
      }
    }
    return !refused;
  }

  private void tell(byte kind, long first, long second) {
    node.feedback().message(node.self, node.self, PresenceNotice.write(kind, first, second));
  }
}
