package eacc.runner.policy.adaptive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** What {@link Adaptive} has learnt of one device. Rates are in packets a second. */
final class DeviceEstimate {
  static final double ROUND = Adaptive.ROUND_MICROS / 1e6;
  private static final int TICKS_KEPT = 64 * Adaptive.TICKS;

  /** The most rounds over which a link's rate is proven. */
  private static final int PROVING_ROUNDS = 8;

  /** A round closes without a device's counters once they are this much later than usual. */
  private static final long PATIENCE_MICROS = 150_000;

  private static final long QUIET_PATIENCE_MICROS = 30_000;

  /**
   * Behind a lost frame, TCP holds back all that arrives, and then hands it over at once. A tick
   * that ends a silence with more than this time's worth of packets says nothing of any rate.
   */
  private static final double LUMP_SECONDS = 0.1;

  private static final int SILENT_TICKS = 4;

  /** The stations that a download to it uses. */
  final int[] stations;

  final boolean receives;
  boolean present;
  long sent;

  /** Whether the rates below are new in this round, and the time that they are for. */
  boolean reported;

  double seconds;

  /** What the source sent it, what arrived, and what it sent on. */
  double offered;

  double downloaded;
  private double forwarded;

  /** A rate that its link must be capable of, or recent packets could not have arrived. */
  double proven;

  /** Packets sent to it that waited in the network at the round's end. */
  double backlog;

  /** The shortest time that a packet waited, in whole ticks; infinite if none arrived. */
  double leastDelay = Double.POSITIVE_INFINITY;

  /** The share of the last round in which its link worked. */
  double uptime = 1;

  /** What arrived in this round. While its counters are late it is a guess, made good later. */
  double counted;

  /** What it was sent since its last counters, if they are late. */
  double unreported;

  /** What came to it from helpers, and has not been counted yet. */
  final List<Counters.Help> help = new ArrayList<>();

  /** How many of the packets that it has sent on have arrived, and their rate in this round. */
  long passedOn;

  double passedRate;

  final Outages outages;
  final LinkLimit link;
  final ProcessorEstimate processor = new ProcessorEstimate(this);

  private final ArrayDeque<Counters> unread = new ArrayDeque<>();
  private final long[] sentByTick = new long[TICKS_KEPT];
  private Counters last = Counters.START;
  private Counters newest = Counters.START;

  /** Whether it has reported an idle round, after which it says nothing until packets come. */
  private boolean quiet;

  /** The tick in which the last packet to arrive was sent, and how many ticks later it came. */
  private long lastBurst;

  private long lateTicks;
  private int silentTicks;
  private long latencyMicros = Long.MAX_VALUE;
  private double leastBacklog;
  private double lateSeconds;
  private double countedInAll;

  DeviceEstimate(int[] stations, boolean receives, Bursts bursts) {
    this.receives = receives;
    this.stations = stations;
    outages = new Outages(stations.length == 0, bursts);
    link = new LinkLimit(this, bursts);
  }

  /** Whether it is there, and its downloads take airtime. */
  boolean onChannel() {
    return present && stations.length > 0;
  }

  /** The airtime of one packet from the source to it, given the stations' costs. */
  double cost(double[] costs) {
    double cost = 0;
    for (int station : stations) {
      cost += costs[station];
    }
    return cost;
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
      readRates(next);
      readTicks(next);
      processor.read(next);
      last = next;
    }
    lateSeconds = (round - last.round()) * ROUND;
    unreported = lateSeconds == 0 ? 0 : sentBy(round * Adaptive.TICKS) - last.allDownloaded();
    double total = last.allDownloaded() + Math.min(unreported, downloaded * lateSeconds);
    counted = Math.max(0, total - countedInAll) / ROUND;
    countedInAll += counted * ROUND;
    return next.round() == round;
  }

  private void readRates(Counters next) {
    seconds = (next.round() - last.round()) * ROUND;
    long sentThen = sentBy(next.round() * Adaptive.TICKS);
    offered = (sentThen - sentBy(last.round() * Adaptive.TICKS)) / seconds;
    downloaded = (next.allDownloaded() - last.allDownloaded()) / seconds;
    forwarded = (next.forwarded() - last.forwarded()) / seconds;
    leastBacklog = backlog;
    backlog = Math.max(0, sentThen - next.allDownloaded() - underWay(offered));
    leastBacklog = Math.min(leastBacklog, backlog);
    // Older packets prove nothing: they may have passed the link, and then waited for the channel.
    proven = 0;
    for (int rounds = 1; rounds <= Math.min(PROVING_ROUNDS, next.round()); rounds++) {
      long fresh = next.allDownloaded() - sentBy((next.round() - rounds) * Adaptive.TICKS);
      proven = Math.max(proven, fresh / (rounds * ROUND));
    }
  }

  private void readTicks(Counters next) {
    long tick =
        (next.round() - 1) * Adaptive.TICKS
            - (long) Math.ceil(transitSeconds() * 1e6 / Adaptive.TICK_MICROS - 0.5);
    long arrived = last.allDownloaded();
    int working = 0;
    leastDelay = Double.POSITIVE_INFINITY;
    for (long count : next.downloaded()) {
      tick++;
      double waiting = Math.max(0, sentBy(tick) - count);
      lastBurst = Math.max(lastBurst, tick - TICKS_KEPT / 2);
      while (lastBurst < tick && sentBy(lastBurst) < count) {
        lastBurst++;
      }
      if (count > arrived) {
        lateTicks = tick - lastBurst;
        leastDelay = Math.min(leastDelay, Math.max(0, lateTicks) * Adaptive.TICK_MICROS / 1e6);
      }
      // A whole burst that is no later than the last one may be waiting its turn in a shared queue.
      boolean overdue = sentBy(Math.max(lastBurst, tick - lateTicks)) > count;
      long due = sentBy(tick) - sentBy(tick - 1);
      if (silentTicks >= SILENT_TICKS && count - arrived > link.packetsIn(LUMP_SECONDS)) {
        downloaded -= (count - arrived) / seconds;
        countedInAll += count - arrived;
      }
      silentTicks = count == arrived && waiting > 0 ? silentTicks + 1 : 0;
      working += outages.observe(due, count - arrived, waiting, overdue) ? 0 : 1;
      leastBacklog = Math.min(leastBacklog, waiting);
      arrived = count;
    }
    uptime = (double) working / Adaptive.TICKS;
  }

  /** The packets that it has sent on which wait in the network. */
  double passing() {
    double sentOn =
        last.forwarded() + Math.min(unreported + last.waiting(), forwarded * lateSeconds);
    return Math.max(0, sentOn - passedOn - underWay(forwarded) - forwarded * outages.waitSeconds());
  }

  /** The rate of what came from helpers in the last round. */
  double helped() {
    double packets = 0;
    for (Counters.Help one : help) {
      packets += one.processed() + one.raw();
    }
    return packets / ROUND;
  }

  /** Whether its link had packets waiting all through the last round. */
  boolean backlogged() {
    return leastBacklog > 1 + 0.002 * downloaded;
  }
}
