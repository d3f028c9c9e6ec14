package eacc.runner.engine;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The source's account of one flow through one device. Every stage of a path keeps its order, so
 * acknowledgements come in the order of sending.
 */
final class PathAccount {
  /** Whole units that the flow relies on this path for. */
  static final class Range {
    long first;
    long end;

    /** The first packet that has not been sent. */
    long next;

    long admittedAt;

    /** The path's count of sent packets just after the latest of these. */
    long sentUpTo;

    Range(long first, long end) {
      this.first = first;
      this.end = end;
      next = first;
    }
  }

  /** A task that is outstanding, and the path's count of sent packets just after it. */
  record Placement(int task, long sentUpTo) {}

  final int device;
  final int flow;
  final boolean direct;

  /** The device that processes this path's packets. */
  final int processor;

  /** When each outstanding packet was sent. */
  final RunQueue sendTimes = new RunQueue();

  /** Oldest first. The {@link Ledger} keeps these, and the three counts. */
  final ArrayDeque<Range> ranges = new ArrayDeque<>();

  /** Oldest first, whether or not they have been taken back. */
  final ArrayDeque<Placement> placed = new ArrayDeque<>();

  long sent;
  long acknowledged;

  /** How many packets of the ranges have been sent. */
  long assigned;

  /** How many of those sent its device had passed on when it last left. */
  long passedOn;

  /** The packets up to this count were taken back for an absence, and say nothing of the path. */
  long writtenOff;

  final Pace pace = new Pace();
  long reported;
  boolean broken;

  PathAccount(int device, int flow, boolean direct, int processor) {
    this.device = device;
    this.flow = flow;
    this.direct = direct;
    this.processor = processor;
  }

  /** Whether its helper passes packets on unprocessed. */
  boolean relays() {
    return processor != device;
  }

  /** Counts the packets that its device dropped on leaving as never sent. They are the newest. */
  void forgetDropped() {
    RunQueue underWay = new RunQueue();
    sendTimes.moveTo(underWay, passedOn - acknowledged);
    sendTimes.clear();
    underWay.moveTo(sendTimes, Long.MAX_VALUE);
    sent = passedOn;
    while (!placed.isEmpty() && placed.getLast().sentUpTo() > sent) {
      placed.removeLast();
    }
    writtenOff = sent;
    reported = 0;
  }

  /** The range that is partly sent. */
  @Nullable Range unfinished() {
    Range last = ranges.peekLast();
    return last == null || last.next == last.end ? null : last;
  }
}
