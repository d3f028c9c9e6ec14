package eacc.runner.policy.adaptive;

import eacc.runner.policy.Policy;
import eacc.runner.policy.SourceView;

/** Moves packets from paths that would keep their receiver waiting. */
final class Stragglers {
  private final SourceView source;
  private final Rounds rounds;

  /** For each path, about when the oldest packet that it holds was sent. */
  private final long[] since;

  Stragglers(SourceView source, Rounds rounds) {
    this.source = source;
    this.rounds = rounds;
    since = new long[source.paths()];
  }

  void delivered(int path, long sentAt) {
    since[path] = Math.max(since[path], sentAt);
  }

  /** Takes back all that a helper holds, if it has held some of it for a whole cycle. */
  void takeBackLate(long now) {
    for (int path = 0; path < since.length; path++) {
      boolean late = now - since[path] > Model.CYCLE_ROUNDS * rounds.length;
      if (late && !source.direct(path) && source.assigned(path) > 0) {
        source.takeBack(path, Long.MAX_VALUE);
      }
    }
  }

  /** Whether there are packets for a path: the file's, or another path's. */
  boolean hasSupply(int path, long now) {
    return !source.exhausted(source.flow(path)) || victim(path, now) != Policy.NONE;
  }

  /** Notes that a path is about to get packets. */
  void expect(int path, long now) {
    if (source.assigned(path) == 0) {
      since[path] = now;
    }
  }

  /** Sends packets along a path. At a file's end, they are the newest that slower paths hold. */
  long feed(int path, long packets, long now) {
    expect(path, now);
    long sent = source.feed(path, packets);
    while (sent < packets && source.exhausted(source.flow(path))) {
      int victim = victim(path, now);
      if (victim == Policy.NONE || source.takeBack(victim, packets - sent) == 0) {
        break;
      }
      sent += source.send(path, packets - sent);
    }
    return sent;
  }

  /** The path with the oldest packets. A helper takes only those that it would have done by now. */
  private int victim(int thief, long now) {
    int victim = Policy.NONE;
    long oldest = source.direct(thief) ? now : now - Model.HELP_ROUNDS * rounds.length;
    for (int path = 0; path < since.length; path++) {
      boolean rival = path != thief && source.flow(path) == source.flow(thief);
      if (rival && since[path] < oldest && source.assigned(path) > 0) {
        victim = path;
        oldest = since[path];
      }
    }
    return victim;
  }
}
