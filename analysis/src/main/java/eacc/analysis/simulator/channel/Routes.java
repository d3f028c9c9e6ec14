package eacc.analysis.simulator.channel;

import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Network.Queues;
import eacc.analysis.model.Testbed;
import eacc.runner.log.LogEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/**
 * Lays a link's streams over the radios that it crosses. Under the Wi-Fi model each device has a
 * radio, and a link is a TCP connection. The ideal channel is one radio for all, and so is a cell.
 */
final class Routes {
  /** Both directions of a link. */
  record Link(TcpStream forth, TcpStream back) {
    double airMicros() {
      return forth.airMicros + back.airMicros;
    }
  }

  /** The frames that a radio's queue holds, on a channel that is too slow to aggregate them. */
  private static final int QUEUE_FRAMES = 256;

  /** Without TCP, a link has this much in the line at most, so that a long write blocks nobody. */
  private static final double LINE_SECONDS = 0.1;

  private static final String OTHER_USER = "";

  private final Testbed testbed;
  private final RadioRates rates;
  private final Agenda agenda;
  private final Spectrum air;
  private final Transmitter line;
  private final Transmitter cell;
  private final Map<String, Transmitter> radios = new HashMap<>();

  /** Queues and windows grow with a fast channel's rate, so that they last equally long. */
  private final double scale;

  Routes(Testbed testbed, RadioRates rates, Agenda agenda, long seed, boolean outages) {
    this.testbed = testbed;
    this.rates = rates;
    this.agenda = agenda;
    air = new Spectrum(agenda, seed, outages);
    line = new Transmitter(air, Queues.SHARED, Double.POSITIVE_INFINITY);
    cell =
        new Transmitter(
            new Spectrum(agenda, seed, outages), Queues.AIRTIME_FAIR, Double.POSITIVE_INFINITY);
    scale = Math.max(1, rates.channel() / TurnCost.UNAGGREGATED_RATE);
  }

  Link connect(
      Device from, Device to, LinkModel model, LongConsumer arrived, LongConsumer returned) {
    List<Device> stations = stations(from, to);
    if (wifi() && !stations.isEmpty()) {
      List<String> stops = new ArrayList<>(List.of(from.name(), to.name()));
      if (stations.size() == 2) {
        stops.add(1, rates.accessPoint(from));
      }
      return overWifi(stops, costs(from, to), model, arrived, returned);
    }
    TcpStream forth;
    if (from.role().supplies() && Double.isFinite(rates.cell())) {
      forth = overLine(cell, cell.station(to.name()), rates.cell(), 1, model, arrived);
    } else {
      forth = overLine(line, line.station(""), rates.channel(), stations.size(), model, arrived);
    }
    LinkModel free = LinkModel.steady(Double.POSITIVE_INFINITY);
    return new Link(forth, overLine(line, line.station(""), rates.channel(), 0, free, returned));
  }

  /** Another user's download from the access point. */
  TcpStream otherUser(double bitsPerSecond) {
    boolean cellular = testbed.network().scenario() == Network.Scenario.CELLULAR;
    String accessPoint = cellular ? testbed.owner() : rates.accessPoint(testbed.source());
    return overWifi(
            List.of(accessPoint, OTHER_USER),
            List.of(TurnCost.wifi(rates.channel(), rates.channel())),
            LinkModel.steady(bitsPerSecond),
            bytes -> {},
            bytes -> {})
        .forth();
  }

  /** A stream that only takes time from the ideal channel. It takes none from any other. */
  TcpStream overhead() {
    int crossings = wifi() || Double.isInfinite(rates.channel()) ? 0 : 1;
    LinkModel free = LinkModel.steady(Double.POSITIVE_INFINITY);
    return overLine(line, line.station(""), rates.channel(), crossings, free, bytes -> {});
  }

  /** Reads a link's rates again, after an event. */
  void takeRates(Device from, Device to, Link link) {
    List<TurnCost> costs = wifi() ? costs(from, to) : List.of();
    for (int i = 0; i < costs.size(); i++) {
      link.forth().hops.get(i).cost = costs.get(i);
      link.back().hops.get(costs.size() - 1 - i).cost = costs.get(i);
    }
  }

  /** How long the channel and the cell have been in use. */
  LogEntry.Busy busy() {
    return new LogEntry.Busy(
        (long) agenda.now(),
        Double.isFinite(rates.channel()) ? Long.valueOf((long) air.busyMicros()) : null,
        Double.isFinite(rates.cell()) ? Long.valueOf((long) cell.spectrum.busyMicros()) : null);
  }

  private boolean wifi() {
    return testbed.network().model() == Network.Model.WIFI;
  }

  private List<Device> stations(Device from, Device to) {
    return Double.isFinite(rates.channel()) ? testbed.stations(from, to) : List.of();
  }

  private List<TurnCost> costs(Device from, Device to) {
    return stations(from, to).stream()
        .map(station -> TurnCost.wifi(rates.crossing(from, station), rates.channel()))
        .toList();
  }

  private Link overWifi(
      List<String> stops,
      List<TurnCost> costs,
      LinkModel model,
      LongConsumer arrived,
      LongConsumer returned) {
    TcpStream forth = new TcpStream(agenda, model, window(), arrived);
    TcpStream back = new TcpStream(agenda, model, window(), returned);
    int last = costs.size();
    for (int i = 0; i < last; i++) {
      addHop(forth, stops.get(i), stops.get(i + 1), costs.get(i));
      addHop(back, stops.get(last - i), stops.get(last - i - 1), costs.get(last - i - 1));
    }
    TcpStream.connect(forth, back);
    forth.shape();
    return new Link(forth, back);
  }

  private CongestionWindow window() {
    return CongestionWindow.cubic(scale, QUEUE_FRAMES);
  }

  private void addHop(TcpStream stream, String sender, String recipient, TurnCost cost) {
    Transmitter.Station station = radio(sender).station(recipient);
    station.reverse = radio(recipient).station(sender);
    stream.addHop(radio(sender), station, cost);
  }

  private Transmitter radio(String device) {
    return radios.computeIfAbsent(
        device, name -> new Transmitter(air, testbed.network().queues(), scale * QUEUE_FRAMES));
  }

  private TcpStream overLine(
      Transmitter radio,
      Transmitter.Station station,
      double bitsPerSecond,
      int crossings,
      LinkModel model,
      LongConsumer exit) {
    double frames = Math.max(2, LINE_SECONDS * bitsPerSecond / 8 / TurnCost.FRAME_BYTES);
    TcpStream stream = new TcpStream(agenda, model, CongestionWindow.fixed(frames), exit);
    for (int i = 0; i < crossings; i++) {
      stream.addHop(radio, station, TurnCost.ideal(bitsPerSecond));
    }
    stream.shape();
    return stream;
  }
}
