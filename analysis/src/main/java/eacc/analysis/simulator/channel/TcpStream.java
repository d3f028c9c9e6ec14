package eacc.analysis.simulator.channel;

import static eacc.analysis.simulator.channel.TurnCost.FRAME_BYTES;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a link. Its bytes pass the link's own limit, and then cross each hop. At most a
 * window of frames is under way, and the rest wait in the socket.
 */
final class TcpStream {
  /** How long TCP waits for data that could carry an acknowledgement. */
  private static final double DELAYED_ACK_MICROS = 40_000;

  /** Sums of parts of frames are not exact. */
  private static final double ROUNDING = 1e-6;

  final LinkModel link;

  /** First to last; none if the link shares no spectrum. */
  final List<Hop> hops = new ArrayList<>();

  /** The time that its frames have had on the air. */
  double airMicros;

  private final Agenda agenda;
  private final LongConsumer exit;
  private final CongestionWindow window;
  private @Nullable Shaper shaper;

  /** The stream that carries its acknowledgements, if they take airtime. */
  private @Nullable TcpStream opposite;

  /** Whether small writes gather in the socket while an earlier one waits for the air. */
  private boolean gathers;

  private long inSocket;

  /** Frames that it has sent, and that its sender has not heard back about. */
  private double unacknowledged;

  /** Frames that have arrived, and that its recipient has not yet acknowledged. */
  private double owed;

  private double wroteAt = Double.NEGATIVE_INFINITY;

  /** Tells {@code exit} of bytes that have finished their last crossing. */
  TcpStream(Agenda agenda, LinkModel link, CongestionWindow window, LongConsumer exit) {
    this.agenda = agenda;
    this.link = link;
    this.window = window;
    this.exit = exit;
  }

  /** Makes two streams the directions of one TCP connection. */
  static void connect(TcpStream data, TcpStream reports) {
    data.opposite = reports;
    reports.opposite = data;
    reports.gathers = true;
  }

  void addHop(Transmitter radio, Transmitter.Station station, TurnCost cost) {
    Hop hop = new Hop(radio, station, this, cost);
    if (!hops.isEmpty()) {
      hops.get(hops.size() - 1).next = hop;
    }
    hops.add(hop);
  }

  /** Holds the stream to its link's limits, once it has its hops. These mind outages themselves. */
  void shape() {
    if (link.capped() || (link.limited() && hops.isEmpty())) {
      shaper = new Shaper(agenda, this);
    }
  }

  void write(long bytes) {
    if (shaper == null) {
      pass(bytes);
    } else {
      shaper.add(bytes);
    }
  }

  /** Forgets what has not yet been sent. */
  void close() {
    inSocket = 0;
    if (shaper != null) {
      shaper.clear();
    }
  }

  boolean full() {
    return inSocket >= window.frames() * FRAME_BYTES;
  }

  /** Takes bytes that the link's own limit has let through. */
  void pass(long bytes) {
    if (!hops.isEmpty()) {
      inSocket += bytes;
    } else if (bytes > 0) {
      exit.accept(bytes);
    }
    send();
  }

  private void send() {
    while (inSocket > 0 && unacknowledged < window.frames()) {
      Hop hop = hops.get(0);
      if (gathers && inSocket < FRAME_BYTES && hop.waiting > 0) {
        break;
      }
      long room = FRAME_BYTES * (long) Math.ceil(window.frames() - unacknowledged);
      int bytes = (int) Math.min(inSocket, Math.min(room, hop.cost.turnBytes()));
      int fullFrames = bytes / FRAME_BYTES;
      boolean endWrite = bytes == inSocket && bytes % FRAME_BYTES > 0;
      inSocket -= bytes;
      wroteAt = agenda.now();
      send(bytes, endWrite ? fullFrames + 1 : fullFrames, endWrite);
    }
    if (shaper != null) {
      shaper.resume();
    }
  }

  private void send(int bytes, double count, boolean endWrite) {
    FrameRun frames = new FrameRun(hops.get(0), bytes, count, 0, endWrite);
    if (opposite != null) {
      frames.acknowledges = opposite.owed;
      opposite.owed = 0;
    }
    unacknowledged += count;
    frames.hop.radio.spectrum.send(frames);
  }

  /** Takes its frames at the end of a turn. */
  void crossed(FrameRun frames) {
    Hop next = frames.hop.next;
    if (next != null) {
      frames.hop = next;
      next.radio.spectrum.send(frames);
    } else {
      arrive(frames);
    }
    if (inSocket > 0) {
      send();
    }
  }

  private void arrive(FrameRun frames) {
    if (frames.bytes > 0) {
      exit.accept(frames.bytes);
    }
    if (opposite == null) {
      unacknowledged -= frames.count;
      return;
    }
    double now = agenda.now();
    if (frames.lost) {
      window.lost(unacknowledged, now);
    }
    owed += frames.count;
    opposite.acknowledged(frames.acknowledges);
    // TCP acknowledges every second frame. It answers the end of a write at once, unless data
    // that can carry the answer has lately gone the other way.
    boolean prompt = frames.endWrite && now - opposite.wroteAt > DELAYED_ACK_MICROS;
    if (owed >= 2 - ROUNDING || (owed > 0 && prompt)) {
      opposite.send(0, 0, false);
    }
  }

  private void acknowledged(double frames) {
    if (frames > 0) {
      window.acknowledged(frames, unacknowledged, inSocket > 0, agenda.now());
      unacknowledged -= frames;
      send();
    }
  }
}
