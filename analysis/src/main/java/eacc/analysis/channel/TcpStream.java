package eacc.analysis.channel;

import java.util.List;

/** One direction of a TCP connection under {@link Contention}. */
final class TcpStream {
  /** A capped link that had to wait for its window can make up this much lost time. */
  private static final long BURST_MICROS = 10_000;

  final int link;
  private final LinkModel model;
  private final boolean limited;

  /** First to last; none if the link has a spectrum of its own. */
  final Transmitter.Hop[] hops;

  final TcpStream opposite;
  final CongestionWindow window;

  /** Whether it runs against its link's direction. */
  final boolean back;

  /** Bytes that have been written, and not yet sent. */
  long inSocket;

  /** Frames that it has sent, and that its sender has not heard back about. */
  double unacknowledged;

  /** Frames that have arrived, and that its recipient has not yet acknowledged. */
  double owed;

  /** Bytes that have arrived in the span that is being carried. */
  long arrived;

  double wroteAt = Double.NEGATIVE_INFINITY;
  boolean listed;

  /** The bytes that the link's own limits still let through; negative after a frame on credit. */
  double allowance;

  private long allowanceUntil;

  /** Makes both directions. Only this one is held to the link's limits. */
  TcpStream(
      int link,
      LinkModel model,
      List<Transmitter.Hop> hops,
      List<Transmitter.Hop> hopsBack,
      int turnFrames) {
    window = new CongestionWindow(turnFrames);
    this.link = link;
    this.model = model;
    limited = model.limited();
    this.hops = chained(hops);
    back = false;
    opposite = new TcpStream(this, hopsBack, turnFrames);
  }

  private TcpStream(TcpStream forth, List<Transmitter.Hop> hops, int turnFrames) {
    window = new CongestionWindow(turnFrames);
    this.hops = chained(hops);
    link = forth.link;
    model = new LinkModel(hops.size(), Double.POSITIVE_INFINITY, 1, 0);
    limited = false;
    back = true;
    opposite = forth;
  }

  private static Transmitter.Hop[] chained(List<Transmitter.Hop> hops) {
    for (int i = 1; i < hops.size(); i++) {
      hops.get(i - 1).next = hops.get(i);
    }
    return hops.toArray(new Transmitter.Hop[0]);
  }

  /** Settles what the link's own limits let it carry in a span. */
  void earn(long from, long to, long slotMicros) {
    if (!limited) {
      allowance = Double.POSITIVE_INFINITY;
      return;
    }
    double saved = allowanceUntil == from ? allowance : Math.min(0, allowance);
    double most =
        hops.length == 0 || from == 0
            ? 0
            : model.bytesBetween(Math.max(0, from - BURST_MICROS), from);
    allowance =
        model.on(from / slotMicros)
            ? Math.min(saved, Math.max(1, most)) + model.bytesBetween(from, to)
            : Math.min(saved, 0);
    allowanceUntil = to;
  }
}
