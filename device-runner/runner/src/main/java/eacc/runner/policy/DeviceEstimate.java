package eacc.runner.policy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** What {@link Adaptive} has learnt of one device. Rates are in packets a second. */
final class DeviceEstimate {
  static final double ROUND = Adaptive.ROUND_MICROS / 1e6;
  private static final int TICKS_KEPT = 64 * Adaptive.TICKS;

  /** The work to keep in front of a processor when its packets arrive on time. */
  private static final double RESERVE_SECONDS = 0.02;

  private static final double LARGEST_RESERVE_SECONDS = 0.4;

  /** A round closes without a device's counters once they are this much later than usual. */
  private static final long PATIENCE_MICROS = 150_000;

  private static final long QUIET_PATIENCE_MICROS = 30_000;

  /** The stations that a download to it uses. */
  final int[] stations;

  final boolean receives;
  boolean present;
  long sent;

  /** Whether the rates below are new in this round. */
  boolean reported;

  /** The rates of the last round. */
  double downloaded;

  double forwarded;

  /** What came to it from helpers, and has not been counted yet. */
  final List<Counters.Help> help = new ArrayList<>();

  /** How many of the packets that it has sent on have arrived. */
  long passedOn;

  /** Packets sent to it that waited in the network at the round's end, and at its start. */
  double backlog;

  double earlierBacklog;

  /** What the source sent it in the last round. */
  double offered;

  /** The share of the last round in which its link worked. */
  double uptime = 1;

  /** By how much outages lowered the last round's rate; negative while the link catches up. */
  double postponed;

  final Outages outages = new Outages();
  final LinkLimit link = new LinkLimit(this);
  final LinkBacklog queue = new LinkBacklog(this, link);

  private final ArrayDeque<Counters> unread = new ArrayDeque<>();
  private final long[] sentByTick = new long[TICKS_KEPT];
  private Counters last = Counters.START;
  private Counters timedFrom = Counters.START;
  private Counters newest = Counters.START;

  /** Whether it has reported an idle round, after which it says nothing until packets come. */
  private boolean quiet;

  /** The tick in which the last packet to arrive was sent, and how many ticks later it came. */
  private long lastBurst;

  private long lateTicks;
  private long latencyMicros = Long.MAX_VALUE;
  private double speed;
  private double leastBacklog;
  private double usualBacklog;
  private double reserveSeconds = RESERVE_SECONDS;
  private int fullRounds;

  DeviceEstimate(int[] stations, boolean receives) {
    this.receives = receives;
    this.stations = stations;
  }

  void heard(Counters counters, long now) {
    unread.add(counters);
    quiet = !receives && counters.idleSince(newest);
    newest = counters;
    latencyMicros =
        Math.min(latencyMicros, Math.max(0, now - counters.round() * Adaptive.ROUND_MICROS));
  }

  void endTick(long tick) {
    sentByTick[(int) (tick % TICKS_KEPT)] = sent;
  }

  private long sentBy(long tick) {
    return tick < 0 ? 0 : sentByTick[(int) (tick % TICKS_KEPT)];
  }

  /** Whether a round should wait for its counters. A quiet one may have had nothing yet. */
  boolean awaited(long round, long now) {
    long late = now - round * Adaptive.ROUND_MICROS - latencyMicros();
    if (newest.round() >= round) {
      return false;
    } else if (quiet) {
      return sentBy(round * Adaptive.TICKS) > newest.allDownloaded()
          && late < QUIET_PATIENCE_MICROS;
    }
    return late < PATIENCE_MICROS;
  }

  /** The least time that its counters took to arrive. */
  private long latencyMicros() {
    return newest.round() == 0 ? 0 : latencyMicros;
  }

  /**
   * How long a packet is under way without waiting. The rest of the latency is the devices' own.
   */
  double transitSeconds() {
    return Math.max(0, Math.min(latencyMicros(), 2 * (latencyMicros() - 5_000))) / 1e6;
  }

  /** The packets that are in transit at a rate, rounded up. */
  private double underWay(double rate) {
    return transitSeconds() == 0 ? 0 : rate * transitSeconds() + 1;
  }

  /** Reads the counters up to a round, and returns whether that round's were among them. */
  boolean read(long round) {
    Counters next = last;
    while (!unread.isEmpty() && unread.getFirst().round() <= round) {
      next = unread.removeFirst();
      help.addAll(next.help());
    }
    if (next.round() < round && quiet && newest.round() < round) {
      next = next.idleUntil(round);
    }
    reported = next.round() > last.round();
    if (reported) {
      double seconds = (next.round() - last.round()) * ROUND;
      long sentThen = sentBy(next.round() * Adaptive.TICKS);
      offered = (sentThen - sentBy(last.round() * Adaptive.TICKS)) / seconds;
      downloaded = (next.allDownloaded() - last.allDownloaded()) / seconds;
      forwarded = (next.forwarded() - last.forwarded()) / seconds;

      earlierBacklog = backlog;
      backlog = Math.max(0, sentThen - next.allDownloaded() - underWay(offered));
      usualBacklog += (backlog - usualBacklog) / 4;
      readTicks(next);
      timeProcessor(next, seconds);
      last = next;
    }
    return next.round() == round;
  }

  private void readTicks(Counters next) {
    double earlier = outages.heldUp();
    long tick =
        (next.round() - 1) * Adaptive.TICKS
            - (long) Math.ceil(transitSeconds() * 1e6 / Adaptive.TICK_MICROS - 0.5);
    long arrived = last.allDownloaded();
    int working = 0;
    leastBacklog = Math.min(backlog, earlierBacklog);
    for (long count : next.downloaded()) {
      tick++;
      double waiting = Math.max(0, sentBy(tick) - count);
      while (lastBurst < tick && sentBy(lastBurst) < count) {
        lastBurst++;
      }
      lateTicks = count > arrived ? Math.min(tick - lastBurst, TICKS_KEPT / 2) : lateTicks;
      // A whole burst that is no later than the last one may be waiting its turn in a shared queue.
      boolean overdue = sentBy(Math.max(lastBurst, tick - lateTicks)) > count;
      long due = sentBy(tick) - sentBy(tick - 1);
      working += outages.observe(due, count - arrived, waiting, overdue) ? 0 : 1;
      leastBacklog = Math.min(leastBacklog, waiting);
      arrived = count;
    }
    uptime = (double) working / Adaptive.TICKS;
    postponed = (outages.heldUp() - earlier) / ROUND;
  }

  /** Corrects the last round's uptime. */
  void workedAtMost(double share) {
    double corrected = Math.min(uptime, Math.max(0.01, share));
    outages.overlooked((uptime - corrected) * Adaptive.TICKS);
    uptime = corrected;
  }

  private void timeProcessor(Counters next, double seconds) {
    long packets = next.finished() - timedFrom.finished();
    long micros = next.busyMicros() - timedFrom.busyMicros();
    if (packets > 0 && (micros >= 20_000 || speed == 0 || packets > 1000)) {
      speed = 1e6 * packets / Math.max(1, micros);
      timedFrom = next;
    }
    // A processor that idled though it was sent all that it can take needs a larger reserve.
    double idle = seconds - (next.busyMicros() - last.busyMicros()) / 1e6 - 2 / Math.max(1, speed);
    reserveSeconds +=
        fullRounds > 2 && idle > 0.003 && backlog + earlierBacklog > 0
            ? idle
            : 0.08 * (RESERVE_SECONDS - reserveSeconds);
    reserveSeconds = Math.min(reserveSeconds, LARGEST_RESERVE_SECONDS);
  }

  /** Takes whether the allocation gave its processor all that it can do. */
  void allotted(boolean full) {
    fullRounds = full ? fullRounds + 1 : 0;
  }

  /** The packets that it has sent on which wait in the network. */
  double passing() {
    return Math.max(
        0, last.forwarded() - passedOn - underWay(forwarded) - forwarded * outages.waitSeconds());
  }

  /** The rate of what came from helpers in the last round. */
  double helped() {
    double packets = 0;
    for (Counters.Help one : help) {
      packets += one.processed() + one.raw();
    }
    return packets / ROUND;
  }

  /** What its processor and its credits allow. */
  double pace(double creditRate) {
    return Math.min(speed, creditRate / alpha());
  }

  boolean measured() {
    return speed > 0;
  }

  double alpha() {
    return last.alpha();
  }

  /** Whether its link had packets waiting all through the last round. */
  boolean backlogged() {
    return leastBacklog > 1 + 0.002 * downloaded;
  }

  /** What to send its processor: its speed, corrected towards a small reserve of work. */
  double processorRoom(double creditRate, double correctionSeconds) {
    double rate = pace(creditRate);
    double reserve = 1 + rate * Math.max(reserveSeconds, 4 * outages.waitSeconds());
    // Packets that the network holds up for longer than usual are about to join those that wait,
    // unless the link lets them through no faster than they are processed.
    double coming = link.limit() < 1.1 * rate ? 0 : backlog - usualBacklog;
    double correction = (reserve - last.waiting() - coming) / correctionSeconds;
    return Math.max(0, rate + Math.min(correction, rate / 4));
  }
}
