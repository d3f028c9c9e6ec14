package eacc.analysis.channel;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;

/**
 * The frames that wait at one sender. They stand in a single line, or else its stations take turns,
 * and so do the streams to each station.
 */
final class Transmitter {
  /** One stream's crossing from this radio to a station. */
  static final class Hop {
    final Transmitter radio;
    private final Queue<Hop> station;
    private final Queue<WifiFrame> frames;

    /** The airtime of a frame without payload, and of each byte of payload. */
    double frameMicros;

    double byteMicros;

    private Hop(Transmitter radio, Queue<Hop> station, Queue<WifiFrame> frames) {
      this.radio = radio;
      this.station = station;
      this.frames = frames;
    }
  }

  private final boolean perStation;
  private final Map<String, Queue<Hop>> stations = new HashMap<>();
  private final Queue<WifiFrame> line = new ArrayDeque<>();

  /** The stations that have frames waiting, each with its hops that have. */
  private final Queue<Queue<Hop>> turns = new ArrayDeque<>();

  Transmitter(boolean perStation) {
    this.perStation = perStation;
  }

  Hop hopTo(String station) {
    return new Hop(
        this,
        stations.computeIfAbsent(station, name -> new ArrayDeque<>()),
        perStation ? new ArrayDeque<>() : line);
  }

  boolean idle() {
    return line.isEmpty() && turns.isEmpty();
  }

  void add(Hop hop, WifiFrame frame) {
    if (perStation && hop.frames.isEmpty()) {
      if (hop.station.isEmpty()) {
        turns.add(hop.station);
      }
      hop.station.add(hop);
    }
    hop.frames.add(frame);
  }

  WifiFrame remove() {
    if (!perStation) {
      return line.remove();
    }
    Queue<Hop> station = turns.remove();
    Hop hop = station.remove();
    WifiFrame frame = hop.frames.remove();
    if (!hop.frames.isEmpty()) {
      station.add(hop);
    }
    if (!station.isEmpty()) {
      turns.add(station);
    }
    return frame;
  }
}
