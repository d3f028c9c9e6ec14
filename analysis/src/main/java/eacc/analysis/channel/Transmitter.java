package eacc.analysis.channel;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The frames that wait at one sender. They stand in a single line, or else its stations take turns,
 * and so do the streams to each station.
 */
final class Transmitter {
  /** The turns that fit in its queue. */
  static final int QUEUE_TURNS = 256;

  /** One stream's crossing from this radio to a station, and its frames if streams take turns. */
  static final class Hop extends Line<WifiFrame, Hop> {
    final Transmitter radio;
    private final Station station;
    private int waiting;

    /** The stream's next crossing, if it has one. */
    @Nullable Hop next;

    /** The airtime of a frame without payload, and of each byte of payload. */
    double frameMicros;

    double byteMicros;

    private Hop(Transmitter radio, Station station) {
      this.radio = radio;
      this.station = station;
    }
  }

  /** A station's hops that have frames waiting. */
  private static final class Station extends Line<Hop, Station> {}

  private final boolean perStation;
  private final Map<String, Station> stations = new HashMap<>();
  private final Line<WifiFrame, ?> shared = new Line<>();

  /** The stations that have frames waiting. */
  private final Line<Station, ?> turns = new Line<>();

  private int waiting;
  private int busyHops;

  /** The frames that its queue has room for. Lost ones take none. */
  private double room;

  Transmitter(boolean perStation, int turnFrames) {
    room = QUEUE_TURNS * turnFrames;
    this.perStation = perStation;
  }

  Hop hopTo(String station) {
    return new Hop(this, stations.computeIfAbsent(station, name -> new Station()));
  }

  boolean idle() {
    return waiting == 0;
  }

  void add(WifiFrame frame) {
    Hop hop = frame.hop;
    if (perStation) {
      addInTurn(frame);
    } else {
      shared.add(frame);
    }
    busyHops += hop.waiting++ == 0 ? 1 : 0;
    waiting++;
    // Where streams take turns, only the longer lines lose frames.
    frame.lost |=
        room <= 0 && frame.bytes > 0 && (!perStation || hop.waiting * busyHops >= waiting);
    room -= frame.lost ? 0 : frame.count;
  }

  WifiFrame remove() {
    WifiFrame frame = perStation ? removeInTurn() : shared.remove();
    busyHops -= --frame.hop.waiting == 0 ? 1 : 0;
    waiting--;
    room += frame.lost ? 0 : frame.count;
    return frame;
  }

  private void addInTurn(WifiFrame frame) {
    Hop hop = frame.hop;
    if (hop.isEmpty()) {
      if (hop.station.isEmpty()) {
        turns.add(hop.station);
      }
      hop.station.add(hop);
    }
    hop.add(frame);
  }

  private WifiFrame removeInTurn() {
    Station station = turns.first();
    Hop hop = station.first();
    WifiFrame frame = hop.remove();
    station.endTurn(!hop.isEmpty());
    turns.endTurn(!station.isEmpty());
    return frame;
  }
}
