package eacc.analysis.channel;

import eacc.analysis.model.Background;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import eacc.runner.trial.Seeds;
import eacc.runner.trial.TrialSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * TCP over a channel like 802.11's, frame by frame. Every radio that has a frame is equally likely
 * to send next, so a slow station's turns take more of the time. Acknowledgements and reports are
 * frames too, and wait in the same queues. Each stream keeps at most a window under way, and the
 * rest waits in its socket. Another user's download shares the access point's queue.
 */
final class Contention implements Mac {
  /** The payload of a full TCP segment. */
  private static final int FRAME_BYTES = 1448;

  /** Above this rate in bit/s, a turn carries several frames. */
  private static final double ONE_FRAME_RATE = 24e6;

  /** The share of a download's time for each frame that waits and replies take, at any size. */
  private static final double WAITS = 0.3;

  /** A slow radio takes longer over each byte, but waits no longer than this. */
  private static final double LONGEST_WAITS_MICROS = 450;

  /** The headers of 802.11, IP and TCP. */
  private static final int HEADER_BYTES = 90;

  /** The airtime lost to collisions each time that the senders beyond two double. */
  private static final double COLLISIONS = 0.04;

  private static final long HEAD_START_MICROS = Background.HEAD_START.toNanos() / 1000;
  private static final long HEAD_START_STEP_MICROS = 10_000;

  /** How long TCP waits for data that could carry an acknowledgement. */
  private static final double DELAYED_ACK_MICROS = 40_000;

  private static final int OTHER_USER = -1;

  private final RadioRates radios;
  private final Testbed testbed;
  private final List<TrialSpec.Link> ends;
  private final long slotMicros;
  private final long seed;
  private final int turnFrames;
  private final Map<String, Transmitter> senders = new HashMap<>();
  private final List<TcpStream> streams = new ArrayList<>();
  private final TcpStream background;

  /** The streams with bytes in their sockets, and the radios with frames. */
  private final List<TcpStream> writing = new ArrayList<>();

  private final Transmitter[] contending;
  private int rivals;

  /** The streams whose bytes have arrived in the span that is being carried. */
  private final List<TcpStream> arriving = new ArrayList<>();

  private final double[] crowding;
  private double backgroundOwed;
  private double busyUntil = Double.NEGATIVE_INFINITY;
  private long turns;

  Contention(
      Testbed testbed,
      List<TrialSpec.Link> ends,
      List<LinkModel> links,
      RadioRates radios,
      long slotMicros,
      long seed) {
    this.testbed = testbed;
    this.ends = ends;
    this.radios = radios;
    this.slotMicros = slotMicros;
    this.seed = seed;
    turnFrames = (int) Math.ceil(radios.channel() / ONE_FRAME_RATE);
    for (TrialSpec.Link link : ends) {
      Device from = testbed.devices().get(link.from());
      String accessPoint = radios.accessPoint(from);
      List<Transmitter.Hop> forth = new ArrayList<>();
      List<Transmitter.Hop> back = new ArrayList<>();
      for (Device station : testbed.stations(from, testbed.devices().get(link.to()))) {
        boolean up = station.equals(from);
        (up ? forth : back).add(hop(station.name(), accessPoint));
        (up ? back : forth).add(hop(accessPoint, station.name()));
      }
      Collections.reverse(back);
      streams.add(
          new TcpStream(streams.size(), links.get(streams.size()), forth, back, turnFrames));
    }
    boolean cellular = testbed.network().scenario() == Network.Scenario.CELLULAR;
    String accessPoint = cellular ? testbed.owner() : radios.accessPoint(testbed.source());
    background =
        new TcpStream(
            OTHER_USER,
            new LinkModel(1, Double.POSITIVE_INFINITY, 1, 0),
            List.of(hop(accessPoint, "")),
            List.of(hop("", accessPoint)),
            turnFrames);
    setRate(background, 0, radios.channel());
    takeRates();
    contending = new Transmitter[senders.size()];
    crowding = new double[senders.size() + 1];
    for (int count = 1; count < crowding.length; count++) {
      crowding[count] = 1 + COLLISIONS * Math.max(0, Math.log(count / 2.0) / Math.log(2));
    }
    for (long from = -HEAD_START_MICROS; from < 0 && !idle(); from += HEAD_START_STEP_MICROS) {
      carry(from, from + HEAD_START_STEP_MICROS, (link, back, bytes) -> {});
    }
  }

  private Transmitter.Hop hop(String sender, String recipient) {
    boolean perStation = testbed.network().queues() != Network.Queues.SHARED;
    return senders
        .computeIfAbsent(sender, name -> new Transmitter(perStation, turnFrames))
        .hopTo(recipient);
  }

  /** Reads the radios' rates again, after an event. */
  void takeRates() {
    for (TcpStream stream : streams) {
      Device from = testbed.devices().get(ends.get(stream.link).from());
      List<Device> crossings =
          testbed.stations(from, testbed.devices().get(ends.get(stream.link).to()));
      for (int i = 0; i < crossings.size(); i++) {
        setRate(stream, i, radios.crossing(from, crossings.get(i)));
      }
    }
  }

  /** Sets a crossing's airtimes so that a download, with its acknowledgements, gets the rate. */
  private void setRate(TcpStream stream, int crossing, double bitsPerSecond) {
    double full = 8e6 * FRAME_BYTES / bitsPerSecond;
    double fastest = Math.min(full, 8e6 * FRAME_BYTES / radios.channel());
    double waits = Math.min(WAITS * fastest, LONGEST_WAITS_MICROS);
    double byteMicros = (full - 1.5 * waits) / (FRAME_BYTES + 1.5 * HEADER_BYTES);
    for (Transmitter.Hop hop :
        List.of(stream.hops[crossing], stream.opposite.hops[stream.hops.length - 1 - crossing])) {
      hop.frameMicros = waits + HEADER_BYTES * byteMicros;
      hop.byteMicros = byteMicros;
    }
  }

  @Override
  public void offer(int link, long bytes) {
    write(streams.get(link), bytes);
  }

  @Override
  public void offerBack(int link, long bytes, double messageLoad, Exit exit) {
    write(streams.get(link).opposite, bytes);
  }

  private void write(TcpStream stream, long bytes) {
    stream.inSocket += bytes;
    if (!stream.listed) {
      stream.listed = true;
      writing.add(stream);
    }
  }

  @Override
  public boolean idle() {
    return writing.isEmpty() && rivals == 0 && radios.background() == 0;
  }

  @Override
  public void carry(long from, long to, Exit exit) {
    writeBackground(to - from);
    busyUntil = busyUntil < from ? (double) from : busyUntil;
    for (int i = 0; i < writing.size(); i++) {
      TcpStream stream = writing.get(i);
      stream.earn(from, to, slotMicros);
      if (stream.hops.length == 0) {
        long bytes = (long) Math.min((double) stream.inSocket, stream.allowance);
        stream.inSocket -= bytes;
        stream.allowance -= bytes;
        leave(stream, bytes);
      } else {
        send(stream);
      }
    }
    while (busyUntil < to && rivals > 0) {
      transmit();
    }
    forgetEmptySockets();
    for (int i = 0; i < arriving.size(); i++) {
      TcpStream stream = arriving.get(i);
      exit.crossed(stream.link, stream.back, stream.arrived);
      stream.arrived = 0;
    }
    arriving.clear();
  }

  private void forgetEmptySockets() {
    int kept = 0;
    for (int i = 0; i < writing.size(); i++) {
      TcpStream stream = writing.get(i);
      stream.listed = stream.inSocket > 0;
      if (stream.listed) {
        writing.set(kept++, stream);
      }
    }
    while (writing.size() > kept) {
      writing.remove(writing.size() - 1);
    }
  }

  private void writeBackground(long micros) {
    if (radios.background() == 0) {
      background.inSocket = 0;
      return;
    }
    double room = 2.0 * Transmitter.QUEUE_TURNS * turnFrames * FRAME_BYTES - background.inSocket;
    backgroundOwed = Math.min(room, backgroundOwed + radios.background() * micros / 8e6);
    long bytes = Math.floorDiv((long) backgroundOwed, FRAME_BYTES) * FRAME_BYTES;
    backgroundOwed -= bytes;
    write(background, bytes);
  }

  /** Sends what the window and the link allow. Writes that have had to wait merge. */
  private void send(TcpStream stream) {
    while (stream.inSocket > 0
        && stream.unacknowledged < stream.window.frames()
        && stream.allowance > 0) {
      int frames =
          stream.allowance >= turnFrames * FRAME_BYTES
              ? turnFrames
              : (int) Math.ceil(stream.allowance / FRAME_BYTES);
      int bytes = (int) Math.min(stream.inSocket, (long) frames * FRAME_BYTES);
      int count = (bytes + FRAME_BYTES - 1) / FRAME_BYTES;
      stream.inSocket -= bytes;
      stream.allowance -= bytes;
      stream.unacknowledged += count;
      stream.wroteAt = busyUntil;
      send(stream, bytes, count);
    }
  }

  private void send(TcpStream stream, int bytes, double count) {
    enqueue(new WifiFrame(stream, bytes, count, stream.opposite.owed));
    stream.opposite.owed = 0;
  }

  private void enqueue(WifiFrame frame) {
    Transmitter.Hop hop = frame.hop;
    if (hop.radio.idle()) {
      contending[rivals++] = hop.radio;
    }
    hop.radio.add(frame);
  }

  private void transmit() {
    double slowdown = crowding[rivals];
    int winner = rivals == 1 ? 0 : (int) (((Seeds.draw(seed, turns++) >>> 32) * rivals) >>> 32);
    Transmitter radio = contending[winner];
    WifiFrame frame = radio.remove();
    if (radio.idle()) {
      contending[winner] = contending[--rivals];
    }
    Transmitter.Hop hop = frame.hop;
    busyUntil += (frame.count * hop.frameMicros + frame.bytes * hop.byteMicros) * slowdown;
    if (hop.next != null) {
      frame.hop = hop.next;
      enqueue(frame);
    } else {
      arrive(frame);
    }
  }

  /**
   * TCP acknowledges every second frame. It answers the end of a write at once, unless data that
   * can carry the answer has lately gone the other way.
   */
  private void arrive(WifiFrame frame) {
    TcpStream stream = frame.stream;
    TcpStream opposite = stream.opposite;
    if (frame.lost) {
      stream.window.lost(stream.unacknowledged, busyUntil);
    }
    opposite.window.acknowledged(
        frame.acknowledges, opposite.unacknowledged, opposite.inSocket > 0, busyUntil);
    opposite.unacknowledged -= frame.acknowledges;
    stream.owed += frame.bytes > 0 ? frame.count : 0;
    send(opposite);
    boolean prompt =
        frame.bytes % FRAME_BYTES > 0 && busyUntil - opposite.wroteAt > DELAYED_ACK_MICROS;
    if (stream.owed >= 2 * turnFrames || (stream.owed > 0 && prompt)) {
      send(opposite, 0, Math.max(1, stream.owed / 2));
    }
    leave(stream, frame.bytes);
  }

  private void leave(TcpStream stream, long bytes) {
    if (stream.link != OTHER_USER && bytes > 0) {
      if (stream.arrived == 0) {
        arriving.add(stream);
      }
      stream.arrived += bytes;
    }
  }
}
