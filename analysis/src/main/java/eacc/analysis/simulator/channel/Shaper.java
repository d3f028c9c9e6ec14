package eacc.analysis.simulator.channel;

/** Holds a stream's bytes back until its link's own rate or trace lets them through. */
final class Shaper extends Agenda.Timer {
  private final Agenda agenda;
  private final TcpStream stream;
  private long waiting;

  /** What the link will have carried when the timer fires. */
  private long piece;

  /** Bytes that the link has carried, and that wait to fill a frame. */
  private long remainder;

  Shaper(Agenda agenda, TcpStream stream) {
    super(stream.link.seed());
    this.agenda = agenda;
    this.stream = stream;
  }

  void add(long bytes) {
    waiting += bytes;
    resume();
  }

  void clear() {
    waiting = 0;
  }

  /** Begins the next piece, unless one is under way or the stream has no room for it. */
  void resume() {
    if (waiting == 0 || isSet() || stream.full()) {
      return;
    }
    LinkModel link = stream.link;
    double end;
    if (link.trace() == null) {
      piece = Math.min(waiting, TurnCost.pieceBytes(link.bitsPerSecond()));
      end = link.afterOnFor(agenda.now(), 8e6 * piece / link.bitsPerSecond());
    } else {
      long delivery = link.nextDelivery((long) agenda.now());
      piece = link.on((double) delivery) ? (long) link.bytesBetween(delivery - 1, delivery) : 0;
      end = (double) delivery;
    }
    agenda.set(this, end);
  }

  @Override
  protected void fire() {
    long bytes = Math.min(waiting, piece);
    waiting -= bytes;
    remainder += bytes;
    // A trace's pieces are a little larger than frames, and would each leave a tiny one over.
    long passed = waiting == 0 ? remainder : remainder - remainder % TurnCost.FRAME_BYTES;
    remainder -= passed;
    stream.pass(passed);
  }
}
