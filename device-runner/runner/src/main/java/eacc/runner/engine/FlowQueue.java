package eacc.runner.engine;

/** One flow at the source: its file, and the queue S[k]. */
final class FlowQueue {
  private final RunQueue fresh = new RunQueue();

  /** Packets to send again, ahead of the fresh ones. */
  final RunQueue takenBack = new RunQueue();

  final long total;
  private long admitted;
  private long resent;
  private boolean closed;

  FlowQueue(long total) {
    this.total = total;
    closed = total == 0;
  }

  void admit(long packets, long now) {
    long count = Math.min(packets, total - admitted);
    if (count > 0 && !closed) {
      fresh.add(0, admitted, count, now);
      admitted += count;
    }
  }

  long waiting() {
    return fresh.size() + takenBack.size();
  }

  /** Whether neither the file nor S[k] has a packet left. */
  boolean exhausted() {
    return admitted == total && waiting() == 0;
  }

  /** The queue that holds the next packet to send. */
  RunQueue next() {
    return takenBack.isEmpty() ? fresh : takenBack;
  }

  /** Removes packets of the run at the head of {@link #next}. */
  void sent(int count) {
    if (!takenBack.isEmpty()) {
      resent += count;
    }
    next().drop(count);
  }

  /** Ends the flow, because its receiver has the file or has gone. */
  void close() {
    closed = true;
    fresh.drop(fresh.size());
    takenBack.drop(takenBack.size());
  }

  boolean closed() {
    return closed;
  }

  long admitted() {
    return admitted;
  }

  long resent() {
    return resent;
  }
}
