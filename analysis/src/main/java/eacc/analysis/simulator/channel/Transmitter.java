package eacc.analysis.simulator.channel;

import eacc.analysis.model.Network.Queues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The frames that wait at one sender, and the order in which it sends them. */
final class Transmitter {
  /** A peer of this radio. Of those with frames, the one that has had least service goes next. */
  static final class Station {
    private double service;

    /** Its hops that have frames, in the order of their {@link Hop#rank}. */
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
    boolean wasEmpty = hop.isEmpty();
    frames.number = arrivals++;
    hop.add(frames);
    if (wasEmpty) {
      activate(hop);
    }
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
      if (hop.station.service < service) {
        hop.station.service = service;
      }
    }
    lineUp(hop);
  }

  /** In a shared queue the oldest frames go first. Otherwise hops take turns, new ones first. */
  private void lineUp(Hop hop) {
    if (queues == Queues.SHARED || hop.lastTurn == 0) {
      hop.rank = Long.MIN_VALUE + hop.first().number;
    } else {
      hop.rank = hop.lastTurn;
    }
    List<Hop> line = hop.station.busy;
    int place = line.size();
    line.add(hop);
    for (; place > 0 && line.get(place - 1).rank > hop.rank; place--) {
      Collections.swap(line, place - 1, place);
    }
  }

  /** The hop to send on next, of those whose link is ON. */
  @Nullable Hop next(double now) {
    Hop next = null;
    for (int i = 0; i < busy.size(); i++) {
      Station station = busy.get(i);
      boolean level =
          next == null || queues == Queues.SHARED || station.service == next.station.service;
      if (next == null || level || station.service < next.station.service) {
        Hop hop = next(station, now);
        if (hop != null && (next == null || !level || hop.rank < next.rank)) {
          next = hop;
        }
      }
    }
    return next;
  }

  /** The same, of one station's hops. */
  @Nullable Hop next(Station station, double now) {
    for (int i = 0; i < station.busy.size(); i++) {
      Hop hop = station.busy.get(i);
      if (!spectrum.outages || hop.stream.link.on(now)) {
        return hop;
      }
    }
    return null;
  }

  FrameRun remove(Hop hop, int mostBytes) {
    FrameRun frames = hop.remove(mostBytes);
    hop.lastTurn = ++turns;
    if (!frames.lost) {
      queued -= frames.count;
    }
    hop.station.busy.remove(hop);
    if (hop.isEmpty()) {
      busyHops--;
    } else {
      lineUp(hop);
    }
    if (hop.station.busy.isEmpty()) {
      busy.remove(hop.station);
    }
    return frames;
  }

  /** Counts a turn. Airtime counts in both directions, as in Linux's mac80211. */
  void served(Station station, double micros) {
    if (service < station.service) {
      service = station.service;
    }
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
