package eacc.runner.engine;

import eacc.runner.engine.PathAccount.Range;
import java.util.List;

/**
 * Chooses each path's next unit where units are many packets long, so that results come nearly in
 * order.
 *
 * <p>A unit that changes paths starts again, because its pieces depend on those before them.
 */
final class UnitDealer extends Dealer {
  /**
   * A path takes over a unit that is due if, after what it has under way, it could do the unit this
   * many times before the holder is done.
   */
  private static final int TAKEOVER = 4;

  /** The same, when the path would otherwise have nothing to do. */
  private static final int IDLE_TAKEOVER = 2;

  /** A probed path gives up its unit to an untried one only before it has sent this share. */
  private static final double BARELY_BEGUN = 1 / 16.0;

  /** A slow path works this much further ahead than its pace calls for, since that pace varies. */
  private static final double LEAD_MARGIN = 1.25;

  private static final int LONGEST_LEAD = 64;

  private final UnitLayout layout;
  private final List<PathAccount> paths;
  private final Ledger ledger;

  /** The end of the last unit that has been dealt, or considered for a path. */
  private long reached;

  UnitDealer(UnitLayout layout, List<PathAccount> paths, Ledger ledger) {
    super(layout.packets());
    this.layout = layout;
    this.paths = paths;
    this.ledger = ledger;
  }

  @Override
  void free(long first, long end) {
    taken.remove(first, layout.unitEnd(first));
  }

  @Override
  void elapse(long micros) {
    for (PathAccount path : paths) {
      boolean fed = !path.sendTimes.isEmpty();
      if (fed || !path.ranges.isEmpty()) {
        path.pace.elapse(micros, fed);
      }
    }
  }

  @Override
  long choose(PathAccount path) {
    long first = lowest();
    for (int lead = lead(path);
        lead > 0 && first < packets && lackedAfter(first) < packets;
        lead--) {
      first = lackedAfter(first);
    }
    if (first < packets) {
      reached = Math.max(reached, layout.unitEnd(first));
    }
    return takeOver(path) ? lowest() : first;
  }

  private long lackedAfter(long unit) {
    long next = layout.unitEnd(unit);
    return taken.contains(next) ? taken.endOf(next) : next;
  }

  @Override
  long end(long first, long limit) {
    return layout.unitEnd(first);
  }

  /** A unit that another flow has taken from a slow device is taken for this flow too. */
  @Override
  boolean accepts(PathAccount path, long first) {
    for (PathAccount holder : paths) {
      Range unit = holder.unfinished();
      if (unit != null && unit.first == first && overtakes(path, holder, unit)) {
        ledger.takeBack(holder, 1);
      }
    }
    return super.accepts(path, first);
  }

  @Override
  void claim(long first, long end) {
    super.claim(first, end);
    reached = Math.max(reached, end);
  }

  /** How many units a slow path leaves to faster ones, so that nobody has to wait for its own. */
  private int lead(PathAccount path) {
    double pace = path.pace.packetsPerMicro();
    double lead = 0;
    for (PathAccount other : paths) {
      if (other.direct && !path.direct && other.sent == 0 && path.sent == 0) {
        // Playing starts with the first unit, and the channel may slow a helper to a crawl.
        return 1;
      }
      if (path.pace.known() && !other.ranges.isEmpty() && other.pace.packetsPerMicro() > pace) {
        lead += LEAD_MARGIN * (other.pace.packetsPerMicro() / pace - 1);
      }
    }
    return (int) Math.min(lead, LONGEST_LEAD);
  }

  /** Frees the earliest unit that is due and that this path would finish much sooner, if any. */
  private boolean takeOver(PathAccount path) {
    long earliest = lowest();
    PathAccount holder = null;
    for (PathAccount other : paths) {
      Range unit = other.unfinished();
      if (unit != null && unit.first < earliest && overtakes(path, other, unit)) {
        earliest = unit.first;
        holder = other;
      }
    }
    return holder != null && ledger.takeBack(holder, 1) > 0;
  }

  private boolean overtakes(PathAccount taker, PathAccount holder, Range unit) {
    boolean idle = lowest() >= reached;
    long length = unit.end - unit.first;
    if (!holder.pace.known()) {
      return false;
    } else if (taker.sent == 0) {
      return idle && holder.pace.onlyProbed() && unit.next - unit.first < BARELY_BEGUN * length;
    }
    return microsFor(holder, unit.end - unit.next)
        > microsFor(taker, (idle ? IDLE_TAKEOVER : TAKEOVER) * length);
  }

  /** How long a path would take over what it has under way, and this many packets more. */
  private static double microsFor(PathAccount path, long packets) {
    return (path.sendTimes.size() + packets) / path.pace.packetsPerMicro();
  }
}
