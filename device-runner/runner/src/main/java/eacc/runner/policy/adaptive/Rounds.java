package eacc.runner.policy.adaptive;

import java.util.Arrays;

/** The source's rounds: how long they last, and how much a resource may be given in one. */
final class Rounds {
  /** The rounds that have brought news. */
  int count;

  long length = Model.SHORTEST_ROUND_MICROS;
  long end = length;

  /** The time that this round's bursts are for. It is not the length just after that changes. */
  double seconds;

  /** The last cycle's least delay of a burst, which none of the source's own packets held up. */
  double burstDelay;

  private double reportDelay;
  private final double[] burstDelays = new double[Model.CYCLE_ROUNDS];
  private final double[] reportDelays = new double[Model.CYCLE_ROUNDS];
  private double needed;

  static long endAfter(long micros, long length) {
    return (micros / length + 1) * length;
  }

  static long quietMicros(long length) {
    return Math.max(Model.QUIET_MICROS, Model.CYCLE_ROUNDS * length / 2);
  }

  /** When the source stops waiting for reports, since the queues are running out. */
  long deadline() {
    return end + (long) (Model.QUEUE_SHARE * length);
  }

  /** Takes the shortest delays of a round's bursts and reports, and the length that it needed. */
  void adapt(double ofBursts, double ofReports, double leastSeconds) {
    burstDelay = least(burstDelays, ofBursts);
    reportDelay = least(reportDelays, ofReports);
    count++;
    double forDelay = Math.max(Model.DELAY_FACTOR * reportDelay, forOthers());
    double now = Math.min(2.0 * length, 1e6 * Math.max(leastSeconds, forDelay));
    needed = Math.max(now, (1 - Model.NOISE) * needed);
    if (needed > length) {
      length *= 2;
    } else if (2 * needed < length && length > Model.SHORTEST_ROUND_MICROS) {
      length /= 2;
    }
  }

  private double least(double[] window, double value) {
    if (count == 0) {
      Arrays.fill(window, value);
    }
    window[count % window.length] = value;
    double least = value;
    for (double earlier : window) {
      least = Math.min(least, earlier);
    }
    return least;
  }

  /** Until there is news, rounds double as the devices' do. */
  void begin(long now) {
    if (count == 0) {
      length *= 2;
    }
    long start = Math.max(end, now - (deadline() - end));
    end = endAfter(now, length);
    seconds = (end - start) / 1e6;
  }

  /** The wait between probes doubles from round 4 on, up to a limit. */
  boolean probes() {
    return count > 2 && (count % Model.PROBE_ROUNDS == 0 || Integer.bitCount(count) == 1);
  }

  /** What a processor of this capacity may be given in this round, in the unit of its queue. */
  double room(double capacity, double queue) {
    return room(capacity, queue, target());
  }

  private double room(double capacity, double queue, double target) {
    return Math.max(0, Model.GAIN * (capacity * (seconds / Model.GAIN + target) - queue));
  }

  /**
   * The same for a link or the channel. A queue that is kept long for another user's sake drains
   * just before a cycle's end, which shows whether that user is still there.
   */
  double networkRoom(double capacity, double queue) {
    double own = Model.NETWORK_QUEUE_SHARE * length / 1e6;
    double room = room(capacity, queue, Math.max(own, forOthers()) + 2 * reportDelay);
    if (own > forOthers() || (count + 2) % Model.CYCLE_ROUNDS != 0) {
      return room;
    }
    double drained = capacity * (seconds + Model.PROBE_SHARE * forOthers() + 2 * reportDelay);
    return Math.max(0, Math.min(room, drained - queue));
  }

  /** The queue at which a resource has no room. */
  double fullQueue(double capacity) {
    return capacity * (seconds / Model.GAIN + target());
  }

  /** The seconds of work that a processor should still have at a round's end. */
  double target() {
    return Math.max(Model.QUEUE_SHARE * length / 1e6, forOthers()) + 2 * reportDelay;
  }

  /** The queue that holds its own beside another user's. */
  private double forOthers() {
    return Model.DELAY_FACTOR * (burstDelay - reportDelay);
  }
}
