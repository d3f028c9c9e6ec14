package eacc.analysis.simulator.channel;

import java.util.Arrays;

/**
 * Timers in the order in which they are due. Times are microseconds. Unlike the JDK's queues it
 * moves a timer without a search or an allocation, and a simulation does little else.
 */
public final class Agenda {
  /** Something that happens at a time. It is set for at most one. */
  public abstract static class Timer {
    private final long rank;
    private double micros;
    private int place = -1;

    /** Of timers that are due together, the one of lower rank goes first. */
    protected Timer(long rank) {
      this.rank = rank;
    }

    final boolean isSet() {
      return place >= 0;
    }

    protected abstract void fire();

    private boolean before(Timer other) {
      return micros < other.micros || (micros == other.micros && rank < other.rank);
    }
  }

  private Timer[] heap = new Timer[8];
  private int size;
  private double now;

  public Agenda(double startMicros) {
    now = startMicros;
  }

  public double now() {
    return now;
  }

  /** When the first timer is due; infinite if none is set. */
  public double next() {
    return size == 0 ? Double.POSITIVE_INFINITY : heap[0].micros;
  }

  /** Sets a timer, unless it is set for an earlier time. */
  public void set(Timer timer, double micros) {
    if (!timer.isSet()) {
      if (size == heap.length) {
        heap = Arrays.copyOf(heap, 2 * size);
      }
      timer.place = size++;
    } else if (timer.micros <= micros) {
      return;
    }
    timer.micros = micros;
    int place = timer.place;
    while (place > 0 && timer.before(heap[(place - 1) / 2])) {
      put(heap[(place - 1) / 2], place);
      place = (place - 1) / 2;
    }
    put(timer, place);
  }

  /** Fires every timer that is due by then, each at its own time. */
  public void advance(double micros) {
    while (next() <= micros) {
      fireNext();
    }
    now = micros;
  }

  void fireNext() {
    Timer due = removeFirst();
    now = due.micros;
    due.fire();
  }

  private Timer removeFirst() {
    Timer first = heap[0];
    Timer last = heap[--size];
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && heap[child + 1].before(heap[child])) {
        child++;
      }
      if (!heap[child].before(last)) {
        break;
      }
      put(heap[child], place);
      place = child;
    }
    put(last, place);
    first.place = -1;
    return first;
  }

  private void put(Timer timer, int place) {
    heap[place] = timer;
    timer.place = place;
  }
}
