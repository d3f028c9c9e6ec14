package eacc.analysis.simulator.channel;

import eacc.analysis.model.Network.Queues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The frames that wait at one sender, and the order in which it sends them. */
final class Transmitter {
  /** A peer of this radio. Of those with frames, the one that has had least service goes next. */
  static final class Station {
    private double service;
    private final List<Hop> busy = new ArrayList<>();

    /** The same pair of devices, as the peer's radio sees it. */
    @Nullable Station reverse;
  }

  final Spectrum spectrum;
  private final Queues queues;
  private final Map<String, Station> stations = new HashMap<>();

  /** The stations that have frames, and how many hops those are on in all. */
  private final List<Station> busy = new ArrayList<>();

  private int busyHops;
  private final double capacity;

  /** The frames in its queue. Lost ones take no room. */
  private double queued;

  private long arrivals;
  private long turns;

  /** The service that the station last chosen had had. An idle station saves up none. */
  private double service;

  /** Takes the frames that its queue holds. */
  Transmitter(Spectrum spectrum, Queues queues, double capacity) {
    this.spectrum = spectrum;
    this.queues = queues;
    this.capacity = capacity;
  }

  Station station(String name) {
    return stations.computeIfAbsent(name, unused -> new Station());
  }

  boolean idle() {
    return busyHops == 0;
  }

  void add(FrameRun frames) {
    Hop hop = frames.hop;
    if (hop.isEmpty()) {
      activate(hop);
    }
    frames.number = arrivals++;
    hop.add(frames);
    // Where streams take turns, only the longer lines lose frames.
    if (queued + frames.count > capacity
        && frames.bytes > 0
        && (queues == Queues.SHARED || hop.waiting * busyHops >= queued)) {
      frames.lost = true;
    }
    if (!frames.lost) {
      queued += frames.count;
    }
  }

  private void activate(Hop hop) {
    if (busyHops == 0) {
      spectrum.contend(this);
    }
    busyHops++;
    if (hop.station.busy.isEmpty()) {
      busy.add(hop.station);
      hop.station.service = Math.max(hop.station.service, service);
    }
    hop.station.busy.add(hop);
  }

  /** The hop to send on next, of those whose link is ON: to any station, or to the given one. */
  @Nullable Hop next(double now, @Nullable Station only) {
    if (only != null) {
      return sooner(null, only, now);
    }
    Hop next = null;
    for (int i = 0; i < busy.size(); i++) {
      Station station = busy.get(i);
      if (next == null || queues == Queues.SHARED || station.service <= next.station.service) {
        next = sooner(next, station, now);
      }
    }
    return next;
  }

  /** The first in order of a hop, if there is one, and a station's hops whose link is ON. */
  private @Nullable Hop sooner(@Nullable Hop rival, Station station, double now) {
    Hop next = rival;
    for (int i = 0; i < station.busy.size(); i++) {
      Hop hop = station.busy.get(i);
      if ((next == null || before(hop, next)) && hop.stream.link.on(now)) {
        next = hop;
      }
    }
    return next;
  }

  private boolean before(Hop hop, Hop other) {
    if (queues != Queues.SHARED && hop.station.service != other.station.service) {
      return hop.station.service < other.station.service;
    } else if (queues != Queues.SHARED && hop.lastTurn != other.lastTurn) {
      return hop.lastTurn < other.lastTurn;
    }
    return hop.first().number < other.first().number;
  }

  FrameRun remove(Hop hop, int mostBytes) {
    FrameRun frames = hop.remove(mostBytes);
    hop.lastTurn = ++turns;
    if (!frames.lost) {
      queued -= frames.count;
    }
    if (hop.isEmpty()) {
      busyHops--;
      hop.station.busy.remove(hop);
      if (hop.station.busy.isEmpty()) {
        busy.remove(hop.station);
      }
    }
    return frames;
  }

  /** Counts a turn. Airtime counts in both directions, as in Linux's mac80211. */
  void served(Station station, double micros) {
    service = Math.max(service, station.service);
    if (queues != Queues.AIRTIME_FAIR) {
      station.service++;
      return;
    }
    station.service += micros;
    if (station.reverse != null) {
      station.reverse.service += micros;
    }
  }
}
