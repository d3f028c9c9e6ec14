package eacc.analysis.channel;

import eacc.runner.engine.RunQueue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One TCP connection under {@link Contention}: its socket, and its queue at each of its senders.
 */
final class Transfer {
  /** A capped link that had to wait for the air can make up this much lost time. */
  private static final long BURST_MICROS = 10_000;

  /** A radio, or a station as one radio sees it: whatever takes turns. */
  static final class Turn {
    long last;
    long counted;
  }

  /** One crossing. Its runs of bytes are stamped with their order of arrival at the sender. */
  static final class Hop {
    final Transfer transfer;
    final Turn sender;
    final Turn station;
    final RunQueue queue = new RunQueue();
    final @Nullable Hop next;
    double microsPerByte;
    long lastTurn;
    boolean listed;

    Hop(Transfer transfer, Turn sender, Turn station, @Nullable Hop next) {
      this.transfer = transfer;
      this.sender = sender;
      this.station = station;
      this.next = next;
    }
  }

  final int link;
  final LinkModel model;

  /** First to last; none if the link has a spectrum of its own. */
  final List<Hop> hops = new ArrayList<>();

  /** Bytes that TCP's window has not yet let out. */
  long inSocket;

  long queued;

  /** Bytes written since the channel last carried any. */
  long written;

  boolean listed;
  double allowance;
  private long allowanceUntil;

  Transfer(int link, LinkModel model) {
    this.link = link;
    this.model = model;
  }

  /** Settles what the link's own limits let it carry in a span. */
  void earn(long from, long to, long slotMicros) {
    double saved = allowanceUntil == from ? allowance : 0;
    double most =
        hops.isEmpty() || from == 0
            ? 0
            : model.bytesBetween(Math.max(0, from - BURST_MICROS), from);
    allowance =
        model.on(from / slotMicros)
            ? Math.min(saved, Math.max(1, most)) + model.bytesBetween(from, to)
            : 0;
    allowanceUntil = to;
  }
}
