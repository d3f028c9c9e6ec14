package eacc.runner.engine;

import eacc.runner.engine.PathAccount.Range;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where each packet of one flow stands: not yet admitted, waiting in S[k], assigned to a path, or
 * acknowledged. A policy decides how many packets a path gets, and when. This decides which.
 */
class Ledger {
  final FlowLayout layout;

  /** Null if every path simply gets the head of S[k]. */
  private final @Nullable Dealer dealer;

  private final RunQueue fresh = new RunQueue();

  /** Packets to send again, ahead of the fresh ones. */
  private final RunQueue takenBack = new RunQueue();

  private long admitted;
  long resent;

  /** Those among the admitted that a stream has given up. */
  long skipped;

  private boolean closed;

  /** If {@code shared}, the flow also gets packets that were sent for others: see {@link #copy}. */
  Ledger(FlowLayout layout, List<PathAccount> paths, boolean shared) {
    this.layout = layout;
    if (layout instanceof UnitLayout units) {
      dealer = new UnitDealer(units, paths, this);
    } else {
      dealer = shared ? new Dealer(layout.packets()) : null;
    }
    closed = layout.packets() == 0;
  }

  /** Lets the units in whose time has come, and returns when that of the next comes. */
  long release(long now) {
    return Long.MAX_VALUE;
  }

  /** How many packets can have been admitted by now. */
  long released() {
    return layout.packets();
  }

  void admit(long packets, long now) {
    long count = Math.min(packets, released() - admitted);
    if (count > 0 && !closed) {
      fresh.add(0, admitted, count, now);
      admitted += count;
    }
  }

  /**
   * Sends one run of up to {@code limit} waiting packets, and returns its length, which may be 0.
   */
  int send(PathAccount path, long limit, Outlet outlet, long now) {
    if (dealer == null) {
      path.ranges.add(new Range(next().first(), next().first() + next().run(limit)));
    } else if (path.unfinished() == null) {
      deal(dealer, path, run(limit));
    }
    Range range = path.unfinished();
    if (range == null) {
      return 0;
    }
    RunQueue queue = next();
    int count = queue.run(Math.min(limit, range.end - range.next));
    outlet.send(path.device, Lanes.of(path.flow, path.relays()), range.next, count, queue.stamp());
    book(path, range, count, queue.stamp(), now);
    withdraw(count);
    return count;
  }

  private void deal(Dealer from, PathAccount path, long limit) {
    long first = from.choose(path);
    if (first < layout.packets()) {
      long end = from.end(first, limit);
      from.claim(first, end);
      path.ranges.add(new Range(first, end));
    }
  }

  /** Counts the next packets of a path's last range as sent, because its {@link Audience} has. */
  void copy(PathAccount path, int count, long stamp, long now) {
    admit(count - waiting(), now);
    book(path, path.ranges.getLast(), count, stamp, now);
    withdraw(count);
  }

  Dealer dealer() {
    return Objects.requireNonNull(dealer);
  }

  /** How many of the next {@code limit} packets in S[k] were admitted together. */
  int run(long limit) {
    return next().run(limit);
  }

  /** When the head of S[k] was admitted. */
  long admittedAt() {
    return next().stamp();
  }

  static void book(PathAccount path, Range range, int count, long stamp, long now) {
    if (range.next == range.first) {
      range.admittedAt = stamp;
    }
    path.sendTimes.add(0, path.sent, count, now);
    path.sent += count;
    path.assigned += count;
    range.next += count;
    range.sentUpTo = path.sent;
  }

  /** Takes packets out of S[k]. */
  final void withdraw(long packets) {
    long again = Math.min(packets, takenBack.size());
    resent += again;
    takenBack.drop(again);
    fresh.drop(packets - again);
  }

  private RunQueue next() {
    return takenBack.isEmpty() ? fresh : takenBack;
  }

  /** Takes the next acknowledgements of a path, and lets go of the units that they complete. */
  void acknowledge(PathAccount path, int count) {
    path.sendTimes.drop(count);
    path.acknowledged += count;
    path.pace.delivered(count);
    for (Range range = path.ranges.peekFirst(); range != null; range = path.ranges.peekFirst()) {
      long missing = range.next - Math.max(0, range.sentUpTo - path.acknowledged);
      long first = layout.unitStart(Math.max(missing, range.first));
      path.assigned -= first - range.first;
      range.first = first;
      if (first < range.end) {
        return;
      }
      path.ranges.removeFirst();
    }
  }

  /**
   * Queues copies of a path's newest packets, in whole units, and returns how many. The originals
   * may still arrive, as duplicates.
   */
  long takeBack(PathAccount path, long packets) {
    ArrayDeque<Range> copies = new ArrayDeque<>();
    long taken = 0;
    while (taken < packets && !path.ranges.isEmpty() && !closed) {
      Range range = path.ranges.getLast();
      long first = layout.unitStart(Math.max(range.first, range.next - (packets - taken)));
      Range copy = new Range(first, range.next);
      copy.admittedAt = range.admittedAt;
      copies.addFirst(copy);
      taken += range.next - first;
      range.sentUpTo -= range.next - first;
      range.next = first;
      range.end = first;
      if (first == range.first) {
        path.ranges.removeLast();
      }
    }
    for (Range copy : copies) {
      requeue(copy);
    }
    path.assigned -= taken;
    return taken;
  }

  /** Puts units that have been taken back into S[k]. */
  void requeue(Range copy) {
    takenBack.add(0, copy.first, copy.end - copy.first, copy.admittedAt);
    if (dealer != null) {
      dealer.free(copy.first, copy.end);
    }
  }

  /**
   * Empties S[k], and returns the packet from which a stream goes on. A member of an audience gives
   * up all before {@code present}.
   */
  long skipTo(long present) {
    long before = admitted - waiting();
    fresh.clear();
    takenBack.clear();
    if (dealer != null) {
      dealer.claim(0, present);
      admitted = dealer.lowest();
    }
    skipped += admitted - before;
    return admitted;
  }

  void elapse(long micros) {
    if (dealer != null) {
      dealer.elapse(micros);
    }
  }

  long waiting() {
    return fresh.size() + takenBack.size();
  }

  /** Whether neither the file nor S[k] has a packet left. */
  boolean exhausted() {
    return admitted == released() && waiting() == 0;
  }

  /** Ends the flow, because its receiver has the file or has gone. */
  void close() {
    closed = true;
    fresh.clear();
    takenBack.clear();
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
