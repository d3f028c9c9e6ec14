package eacc.analysis.channel;

import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A queue whose members each know the one behind them. Every frame passes through several, which
 * took a quarter of a simulation's time with the JDK's queues.
 *
 * @param <T> its members
 * @param <S> its own type, since a line can itself wait in a line
 */
class Line<T extends Queued<T>, S> extends Queued<S> {
  private @Nullable T first;
  private @Nullable T last;

  boolean isEmpty() {
    return first == null;
  }

  void add(T member) {
    if (last == null) {
      first = member;
    } else {
      last.behind = member;
    }
    last = member;
  }

  T first() {
    if (first == null) {
      throw new NoSuchElementException();
    }
    return first;
  }

  T remove() {
    T member = first();
    first = member.behind;
    member.behind = null;
    if (first == null) {
      last = null;
    }
    return member;
  }

  /** Ends the first member's turn. It goes to the back if it {@code stays}. */
  void endTurn(boolean stays) {
    if (!stays) {
      remove();
    } else if (first().behind != null) {
      add(remove());
    }
  }
}
