package eacc.runner.engine;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Deals one flow's units to its paths. A policy still decides how many packets each path gets, and
 * when. This decides which: the next ones of the unit that the path holds. The packets in S[k] then
 * stand only for a count and its admission times.
 *
 * <p>A unit that changes paths starts again, because its pieces depend on those before them.
 */
final class UnitDealer {
  /**
   * A path takes over a unit that is due if, after what it has under way, it could do the unit this
   * many times before the holder is done.
   */
  private static final int TAKEOVER = 4;

  /** The same, when the path would otherwise have nothing to do. */
  private static final int IDLE_TAKEOVER = 2;

  /** A path is watched for this long before it can lose a unit for being slow. */
  private static final long WATCH_MICROS = 500_000;

  /** A path's pace is averaged over this long, since results come in bursts. */
  private static final double MEMORY_MICROS = 4_000_000;

  /** The same, while the policy gives the path nothing. */
  private static final double UNFED_MEMORY_MICROS = 500_000;

  /** A path with packets under way for less than this share of the time is only being probed. */
  private static final double PROBED = 0.1;

  /** Such a path gives up its unit to an untried one only before it has sent this share. */
  private static final double BARELY_BEGUN = 1 / 16.0;

  /** A slow path works this much further ahead than its pace calls for, since that pace varies. */
  private static final double LEAD_MARGIN = 1.25;

  private static final int LONGEST_LEAD = 64;

  /** A unit on a path. */
  private static final class Holding {
    final long first;
    final long end;
    long next;
    long stamp;

    /** The path's count of sent packets just after the latest of these. */
    long sentUpTo;

    Holding(long first, long end) {
      this.first = first;
      this.end = end;
      next = first;
    }
  }

  /** A path's units that are not yet acknowledged in full, and its pace while it had any. */
  private static final class Hand {
    final ArrayDeque<Holding> units = new ArrayDeque<>();
    long sent;
    long acknowledged;
    long watchedMicros;
    double recentPackets;
    double recentMicros = 1;
    double recentFedMicros;

    /** The unit that is partly sent. */
    @Nullable Holding open() {
      Holding last = units.peekLast();
      return last == null || last.next == last.end ? null : last;
    }

    double pace() {
      return recentPackets / recentMicros;
    }

    /** How long it would take over what it has under way, and this many packets more. */
    double microsFor(long packets) {
      return (sent - acknowledged + packets) / pace();
    }
  }

  private final UnitLayout layout;
  private final FlowQueue supply;
  private final Map<Integer, Hand> hands = new LinkedHashMap<>();

  /** The first packets of the units before {@link #nextFresh} that no path holds or has done. */
  private final TreeSet<Long> free = new TreeSet<>();

  private long nextFresh;

  /** The receiver's own path, if it has one. */
  private @Nullable Hand own;

  UnitDealer(UnitLayout layout, FlowQueue supply) {
    this.layout = layout;
    this.supply = supply;
  }

  void addPath(int path, boolean direct) {
    hands.put(path, new Hand());
    own = direct ? hand(path) : own;
  }

  /** How many packets a path can get in one run, after dealing it a unit if it needs one. */
  long available(int path) {
    Hand hand = hand(path);
    if (hand.open() == null) {
      deal(hand);
    }
    Holding unit = hand.open();
    return unit == null ? 0 : unit.end - unit.next;
  }

  /** Takes packets that are {@link #available}, and returns the number of the first. */
  long take(int path, int count, long stamp) {
    Hand hand = hand(path);
    Holding unit = hand.units.getLast();
    if (unit.next == unit.first) {
      unit.stamp = stamp;
    }
    hand.sent += count;
    unit.sentUpTo = hand.sent;
    unit.next += count;
    return unit.next - count;
  }

  void acknowledged(int path, int count) {
    Hand hand = hand(path);
    hand.acknowledged += count;
    hand.recentPackets += count;
    for (Holding unit = hand.units.peekFirst();
        unit != null && unit.next == unit.end && unit.sentUpTo <= hand.acknowledged;
        unit = hand.units.peekFirst()) {
      hand.units.removeFirst();
    }
  }

  /** Queues all of a path's units again. */
  void takeBack(int path) {
    Hand hand = hand(path);
    while (!hand.units.isEmpty()) {
      giveBack(hand.units.removeFirst());
    }
  }

  /** Lets time pass for the paths' paces. */
  void elapse(long micros) {
    for (Hand hand : hands.values()) {
      boolean fed = hand.sent > hand.acknowledged;
      if (fed || !hand.units.isEmpty()) {
        double kept = Math.exp(-micros / (fed ? MEMORY_MICROS : UNFED_MEMORY_MICROS));
        hand.watchedMicros += micros;
        hand.recentPackets *= kept;
        hand.recentMicros = hand.recentMicros * kept + micros;
        hand.recentFedMicros = hand.recentFedMicros * kept + (fed ? micros : 0);
      }
    }
  }

  private void deal(Hand hand) {
    int lead = lead(hand);
    while (free.size() <= lead && nextFresh < supply.total) {
      free.add(nextFresh);
      nextFresh = layout.unitEnd(nextFresh);
    }
    boolean tookOver = takeOver(hand);
    if (!free.isEmpty()) {
      Iterator<Long> units = free.iterator();
      long first = units.next();
      for (int skipped = 0; !tookOver && skipped < lead && units.hasNext(); skipped++) {
        first = units.next();
      }
      units.remove();
      hand.units.add(new Holding(first, layout.unitEnd(first)));
    }
  }

  /** How many units a slow path leaves to faster ones, so that nobody has to wait for its own. */
  private int lead(Hand hand) {
    if (own != null && hand != own && own.sent == 0 && hand.sent == 0) {
      // Playing starts with the first unit, and the channel may slow a helper to a crawl.
      return 1;
    }
    double lead = 0;
    for (Hand other : hands.values()) {
      if (hand.watchedMicros >= WATCH_MICROS
          && !other.units.isEmpty()
          && other.pace() > hand.pace()) {
        lead += LEAD_MARGIN * (other.pace() / hand.pace() - 1);
      }
    }
    return (int) Math.min(lead, LONGEST_LEAD);
  }

  /** Frees the earliest unit that is due and that this path would finish much sooner, if any. */
  private boolean takeOver(Hand hand) {
    long earliest = free.isEmpty() ? Long.MAX_VALUE : free.first();
    Hand holder = null;
    for (Hand other : hands.values()) {
      Holding unit = other.open();
      if (unit != null && unit.first < earliest && overtakes(hand, other, unit, free.isEmpty())) {
        earliest = unit.first;
        holder = other;
      }
    }
    if (holder != null) {
      giveBack(holder.units.removeLast());
    }
    return holder != null;
  }

  private static boolean overtakes(Hand taker, Hand holder, Holding unit, boolean idle) {
    long length = unit.end - unit.first;
    if (holder.watchedMicros < WATCH_MICROS) {
      return false;
    } else if (taker.sent == 0) {
      return idle
          && holder.recentFedMicros < PROBED * holder.recentMicros
          && unit.next - unit.first < BARELY_BEGUN * length;
    }
    return holder.microsFor(unit.end - unit.next)
        > taker.microsFor((idle ? IDLE_TAKEOVER : TAKEOVER) * length);
  }

  private void giveBack(Holding unit) {
    free.add(unit.first);
    if (unit.next > unit.first) {
      supply.takenBack.add(0, unit.first, unit.next - unit.first, unit.stamp);
    }
  }

  private Hand hand(int path) {
    return Objects.requireNonNull(hands.get(path));
  }
}
