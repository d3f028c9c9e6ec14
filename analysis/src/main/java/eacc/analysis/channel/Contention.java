package eacc.analysis.channel;

import eacc.analysis.channel.Route.Hop;
import eacc.analysis.channel.Route.Turn;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import eacc.runner.trial.TrialSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A channel like 802.11's. Radios that have something to send take turns, and each turn carries the
 * same number of bytes, so a slow station's turn lasts longer. A radio serves its own queue first
 * come, first served, or its stations in turn. Each connection queues at most a TCP window, and the
 * rest waits in its socket. Another user's download shares the access point's queue.
 */
final class Contention implements Mac {
  /** About one frame at 24 Mbps. */
  private static final double TURN_MICROS = 500;

  /** What a connection may have queued, as time at the channel's rate. */
  private static final double WINDOW_MICROS = 60_000;

  private static final int OTHER_USER = -1;

  private final RadioRates radios;
  private final Testbed testbed;
  private final List<TrialSpec.Link> ends;
  private final boolean perStation;
  private final long slotMicros;
  private final long turnBytes;
  private final long windowBytes;
  private final Map<String, Turn> senders = new HashMap<>();
  private final Map<List<String>, Turn> stations = new HashMap<>();
  private final List<Route> routes = new ArrayList<>();
  private final Route background;
  private final List<Route> activeRoutes = new ArrayList<>();
  private final List<Hop> activeHops = new ArrayList<>();
  private double backgroundOwed;
  private double busyUntil;
  private long turns;
  private long arrivals;

  Contention(
      Testbed testbed,
      List<TrialSpec.Link> ends,
      List<LinkModel> links,
      RadioRates radios,
      long slotMicros) {
    this.testbed = testbed;
    this.ends = ends;
    this.radios = radios;
    this.slotMicros = slotMicros;
    perStation = testbed.network().queues() == Network.Queues.PER_STATION;
    turnBytes = (long) Math.ceil(radios.channel() * TURN_MICROS / 8e6);
    windowBytes = (long) Math.ceil(radios.channel() * WINDOW_MICROS / 8e6);
    for (TrialSpec.Link link : ends) {
      Route route = new Route(routes.size(), links.get(routes.size()));
      Device from = testbed.devices().get(link.from());
      String accessPoint = radios.accessPoint(from);
      List<Device> crossings = testbed.stations(from, testbed.devices().get(link.to()));
      for (int i = crossings.size() - 1; i >= 0; i--) {
        String station = crossings.get(i).name();
        boolean up = station.equals(from.name());
        addHopInFront(route, up ? station : accessPoint, up ? accessPoint : station);
      }
      routes.add(route);
    }
    background = new Route(OTHER_USER, new LinkModel(1, Double.POSITIVE_INFINITY, 1, 0));
    boolean cellular = testbed.network().scenario() == Network.Scenario.CELLULAR;
    addHopInFront(
        background, cellular ? testbed.owner() : radios.accessPoint(testbed.source()), "");
    background.hops.get(0).microsPerByte = 8e6 / radios.channel();
    takeRates();
  }

  private void addHopInFront(Route route, String sender, String recipient) {
    route.hops.add(
        0,
        new Hop(
            route,
            senders.computeIfAbsent(sender, name -> new Turn()),
            stations.computeIfAbsent(List.of(sender, recipient), names -> new Turn()),
            route.hops.isEmpty() ? null : route.hops.get(0)));
  }

  /** Reads the radios' rates again, after an event. */
  void takeRates() {
    for (Route route : routes) {
      Device from = testbed.devices().get(ends.get(route.link).from());
      List<Device> crossings =
          testbed.stations(from, testbed.devices().get(ends.get(route.link).to()));
      for (int i = 0; i < crossings.size(); i++) {
        route.hops.get(i).microsPerByte = 8e6 / radios.crossing(from, crossings.get(i));
      }
    }
  }

  @Override
  public void offer(int link, long bytes) {
    offer(routes.get(link), bytes);
  }

  private void offer(Route route, long bytes) {
    route.inSocket += bytes;
    fillWindow(route);
    if (!route.listed) {
      route.listed = true;
      activeRoutes.add(route);
    }
  }

  @Override
  public void charge(double bytes) {
    busyUntil += 8e6 * bytes / radios.channel();
  }

  @Override
  public boolean idle() {
    return activeRoutes.isEmpty() && radios.background() == 0;
  }

  @Override
  public void carry(long from, long to, Exit exit) {
    backgroundOwed += radios.background() * (to - from) / 8e6;
    long wanted = (long) Math.min(backgroundOwed, (double) (4 * windowBytes - background.inSocket));
    backgroundOwed =
        radios.background() == 0 || backgroundOwed - wanted >= 1 ? 0 : backgroundOwed - wanted;
    if (wanted > 0) {
      offer(background, wanted);
    } else if (radios.background() == 0) {
      background.inSocket = 0;
    }
    for (Route route : activeRoutes) {
      route.earn(from, to, slotMicros);
      if (route.hops.isEmpty()) {
        long bytes = (long) Math.min((double) route.inSocket, route.allowance);
        route.inSocket -= bytes;
        route.allowance -= bytes;
        leave(route, bytes, exit);
      }
    }
    busyUntil = Math.max(busyUntil, (double) from);
    while (busyUntil < to) {
      Hop hop = next();
      if (hop == null) {
        busyUntil = (double) to;
      } else {
        transmit(hop, exit);
      }
    }
    activeHops.removeIf(hop -> !(hop.listed = !hop.queue.isEmpty()));
    activeRoutes.removeIf(route -> !(route.listed = route.inSocket + route.queued > 0));
  }

  /** The radio that has waited longest, and the queue that it serves next. */
  private @Nullable Hop next() {
    Hop best = null;
    for (int i = 0; i < activeHops.size(); i++) {
      Hop hop = activeHops.get(i);
      if (!hop.queue.isEmpty() && hop.route.allowance >= 1 && (best == null || before(hop, best))) {
        best = hop;
      }
    }
    return best;
  }

  private boolean before(Hop one, Hop other) {
    if (!one.sender.equals(other.sender)) {
      return one.sender.last < other.sender.last;
    } else if (!perStation) {
      return one.queue.stamp() < other.queue.stamp();
    }
    return one.station.equals(other.station)
        ? one.lastTurn < other.lastTurn
        : one.station.last < other.station.last;
  }

  private void transmit(Hop hop, Exit exit) {
    Route route = hop.route;
    long head = perStation ? hop.queue.size() : hop.queue.run(turnBytes);
    long bytes = (long) Math.min((double) Math.min(head, turnBytes), route.allowance);
    hop.queue.drop(bytes);
    busyUntil += bytes * hop.microsPerByte;
    turns++;
    hop.lastTurn = turns;
    hop.station.last = turns;
    // In one line, a short run does not end the radio's turn: the next would fill the frame.
    if (perStation || bytes == turnBytes || route.queued == bytes) {
      hop.sender.last = turns;
    }
    if (hop.next != null) {
      enqueue(hop.next, bytes);
    } else {
      route.allowance -= bytes;
      route.queued -= bytes;
      fillWindow(route);
      leave(route, bytes, exit);
    }
  }

  private static void leave(Route route, long bytes, Exit exit) {
    if (route.link != OTHER_USER && bytes > 0) {
      exit.crossed(route.link, bytes);
    }
  }

  private void fillWindow(Route route) {
    long bytes = Math.min(route.inSocket, windowBytes - route.queued);
    if (bytes > 0 && !route.hops.isEmpty()) {
      route.inSocket -= bytes;
      route.queued += bytes;
      enqueue(route.hops.get(0), bytes);
    }
  }

  private void enqueue(Hop hop, long bytes) {
    hop.queue.add(0, 0, bytes, arrivals++);
    if (!hop.listed) {
      hop.listed = true;
      activeHops.add(hop);
    }
  }
}
