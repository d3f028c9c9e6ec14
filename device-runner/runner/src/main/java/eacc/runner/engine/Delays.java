package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import java.util.PriorityQueue;

/** A receiver's delays: until each packet arrives, and until all before it have arrived too. */
final class Delays {
  /** Bounds the memory that a gap which never closes can take. */
  private static final int MOST_WAITING_RUNS = 1 << 16;

  private record Run(long first, long packets, long stamp) implements Comparable<Run> {
    @Override
    public int compareTo(Run other) {
      return Long.compare(first, other.first);
    }
  }

  /** Delays in the warm-up, and after it. */
  private final class Spans {
    final DelayHistogram early = new DelayHistogram();
    final DelayHistogram warm = new DelayHistogram();

    void add(long stamp, long packets, long now) {
      (now > warmupMicros ? warm : early).add(now - stamp, packets);
    }

    DelayHistogram of(boolean whole) {
      return whole ? warm.plus(early) : warm;
    }
  }

  private final long warmupMicros;
  private final Spans onArrival = new Spans();
  private final Spans inOrder = new Spans();
  private final Spans cutOff = new Spans();
  private final PriorityQueue<Run> waiting = new PriorityQueue<>();

  Delays(long warmupMicros) {
    this.warmupMicros = warmupMicros;
  }

  /**
   * Takes the new packets of a run.
   *
   * @param firstMissing the lowest packet that has still not arrived
   */
  void add(long first, long packets, long stamp, long firstMissing, long now) {
    onArrival.add(stamp, packets, now);
    if (first < firstMissing) {
      inOrder.add(stamp, packets, now);
    } else if (packets > 0) {
      waiting.add(new Run(first, packets, stamp));
    }
    reach(firstMissing, now);
    while (waiting.size() > MOST_WAITING_RUNS) {
      endWait(cutOff, now);
    }
  }

  /** Nothing is missing before this packet. */
  void reach(long firstMissing, long now) {
    while (!waiting.isEmpty() && waiting.element().first() < firstMissing) {
      endWait(inOrder, now);
    }
  }

  /** The packets that wait for a gap will never be used, so they have no delay in order. */
  void abandon() {
    waiting.clear();
  }

  /** Packets that still wait for a gap count with their wait so far, marked as cut off. */
  void writeTo(Log log, boolean whole, long now) {
    while (!waiting.isEmpty()) {
      endWait(cutOff, now);
    }
    onArrival.of(whole).writeTo(log, LogEntry.DelayBin::new);
    inOrder
        .of(whole)
        .writeTo(log, (micros, packets) -> new LogEntry.OrderedDelayBin(micros, packets, false));
    cutOff
        .of(whole)
        .writeTo(log, (micros, packets) -> new LogEntry.OrderedDelayBin(micros, packets, true));
  }

  private void endWait(Spans into, long now) {
    Run run = waiting.remove();
    into.add(run.stamp(), run.packets(), now);
  }
}
