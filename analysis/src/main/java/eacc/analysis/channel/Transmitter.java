package eacc.analysis.channel;

import java.util.HashMap;
import java.util.Map;

/**
 * The frames that wait at one sender. They stand in a single line, or else its stations take turns,
 * and so do the streams to each station.
 */
final class Transmitter {
  /** The turns that fit in its queue. */
  static final int QUEUE_TURNS = 256;

  /** One stream's crossing from this radio to a station. */
  static final class Hop extends Line.Member<Hop> {
    final Transmitter radio;
    private final Station station;
    private final Line<WifiFrame> frames;
    private int waiting;

    /** The airtime of a frame without payload, and of each byte of payload. */
    double frameMicros;

    double byteMicros;

    private Hop(Transmitter radio, Station station, Line<WifiFrame> frames) {
      this.radio = radio;
      this.station = station;
      this.frames = frames;
    }
  }

  private static final class Station extends Line.Member<Station> {
    /** Its hops that have frames waiting. */
    final Line<Hop> turns = new Line<>();
  }

  private final boolean perStation;
  private final Map<String, Station> stations = new HashMap<>();
  private final Line<WifiFrame> shared = new Line<>();

  /** The stations that have frames waiting. */
  private final Line<Station> turns = new Line<>();

  private int waiting;
  private int busyHops;

  /** The frames that its queue has room for. Lost ones take none. */
  private double room;

  Transmitter(boolean perStation, int turnFrames) {
    room = QUEUE_TURNS * turnFrames;
    this.perStation = perStation;
  }

  Hop hopTo(String station) {
    return new Hop(
        this,
        stations.computeIfAbsent(station, name -> new Station()),
        perStation ? new Line<>() : shared);
  }

  boolean idle() {
    return waiting == 0;
  }

  void add(Hop hop, WifiFrame frame) {
    if (perStation && hop.frames.isEmpty()) {
      if (hop.station.turns.isEmpty()) {
        turns.add(hop.station);
      }
      hop.station.turns.add(hop);
    }
    hop.frames.add(frame);
    busyHops += hop.waiting++ == 0 ? 1 : 0;
    waiting++;
    // Where streams take turns, only the longer lines lose frames.
    frame.lost |=
        room <= 0 && frame.bytes > 0 && (!perStation || hop.waiting * busyHops >= waiting);
    room -= frame.lost ? 0 : frame.count;
  }

  WifiFrame remove() {
    WifiFrame frame = perStation ? removeInTurn() : shared.remove();
    busyHops -= --frame.stream.hops[frame.crossed].waiting == 0 ? 1 : 0;
    waiting--;
    room += frame.lost ? 0 : frame.count;
    return frame;
  }

  private WifiFrame removeInTurn() {
    Station station = turns.first();
    Hop hop = station.turns.first();
    WifiFrame frame = hop.frames.remove();
    station.turns.endTurn(!hop.frames.isEmpty());
    turns.endTurn(!station.turns.isEmpty());
    return frame;
  }
}
