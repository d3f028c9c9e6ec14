package eacc.runner.engine;

/**
 * The source's account of one flow through one device. Every stage of a path keeps its order, so a
 * count is all that an acknowledgement needs.
 */
final class PathAccount {
  final int device;
  final int flow;
  final boolean direct;

  /** The device that processes this path's packets. */
  final int processor;

  /** When each outstanding packet was sent. */
  final RunQueue sendTimes = new RunQueue();

  /** The newest outstanding packets: those not yet taken back. */
  private final RunQueue entrusted = new RunQueue();

  private long sent;
  long reported;
  boolean broken;

  PathAccount(int device, int flow, boolean direct, int processor) {
    this.device = device;
    this.flow = flow;
    this.direct = direct;
    this.processor = processor;
  }

  void sent(long first, int count, long stamp, long now) {
    entrusted.add(0, first, count, stamp);
    sendTimes.add(0, sent, count, now);
    sent += count;
  }

  void acknowledged(int count) {
    sendTimes.drop(count);
    entrusted.drop(Math.max(0, entrusted.size() - sendTimes.size()));
  }

  /** Whether its helper passes packets on unprocessed. */
  boolean relays() {
    return processor != device;
  }

  /** Queues copies of what the path holds. The originals may still arrive, as duplicates. */
  long takeBack(FlowQueue supply) {
    return entrusted.moveTo(supply.takenBack, Long.MAX_VALUE);
  }
}
