package eacc.runner.policy.adaptive;

/** One connection, in the last round that its recipient reported. Packets have the input's size. */
final class Transfer {
  final int from;
  final int to;

  /** For each of its crossings of the channel, the device whose radio sets the speed. */
  final int[] stations;

  /** The packets so far, whatever their size. */
  long sent;

  long arrived;

  /** Packets a second, in the whole round and in its tail. */
  double rate;

  double tailRate;

  /** The part of the rate that certainly took its airtime in the round. */
  double sureRate;

  /** What had been sent, and had not arrived at the round's end. */
  double backlog;

  /** Whether the round began with a backlog. */
  boolean carriedOver;

  /** The share of the round that had passed when all had arrived; 1 if there is a backlog. */
  double finish;

  /** The most that arrived at once: a turn of the radio, or a large result. */
  double lump;

  private final int packetBytes;
  private long bytes;
  private long measured;
  private long measuredBytes;
  private long lastArrival;
  private double packetSize = 1;

  Transfer(int from, int to, int[] stations, int packetBytes) {
    this.packetBytes = packetBytes;
    this.from = from;
    this.to = to;
    this.stations = stations;
  }

  void heard(Notice news) {
    arrived = news.next();
    bytes = news.next();
    lastArrival = news.next();
    lump = (double) news.next() / packetBytes;
  }

  void measure(long start, long end, boolean download) {
    long packets = arrived - measured;
    double volume = download ? packets : (double) (bytes - measuredBytes) / packetBytes;
    if (volume > 0) {
      packetSize = volume / packets;
    }
    measured = arrived;
    measuredBytes = bytes;
    rate = 1e6 * volume / (end - start);
    carriedOver = backlog > 0;
    // Earlier packets may have made one crossing of two, or part of a turn, before the round.
    double early = stations.length > 1 ? backlog : Math.min(backlog, lump);
    sureRate = 1e6 * Math.max(0, volume - early) / (end - start);
    backlog = packetSize * Math.max(0, sent - arrived);
    finish = backlog > 0 ? 1 : Math.max(0, (double) (lastArrival - start) / (end - start));
    double shareOfTail = 1 - (1 - finish) / Model.TAIL_SHARE;
    tailRate = shareOfTail > 0 ? shareOfTail * rate / finish : 0;
  }

  /** Its rate while it had packets to carry, taken as a hundredth of the round at least. */
  double pace() {
    return rate / Math.max(finish, Model.NOISE * Model.NOISE);
  }
}
