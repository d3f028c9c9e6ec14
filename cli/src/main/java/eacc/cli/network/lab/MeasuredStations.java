package eacc.cli.network.lab;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Rate;
import eacc.analysis.results.facts.LabRates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The lab's real rates. Each is measured once, however many conditions have it. */
final class MeasuredStations {
  /** Measures a station with the channel to itself, in Mbps. */
  interface Meter {
    double mbps(@Nullable Rate channel, @Nullable Rate station) throws IOException;
  }

  /** A speed of ns-3's clock, and one of the standard's rates. */
  private record Distance(double speed, int step) {}

  private final Standard standard;
  private final Map<Distance, Double> measured = new HashMap<>();

  MeasuredStations(Standard standard) {
    this.standard = standard;
  }

  /** Measures those of a condition's rates that are not yet known. */
  void cover(Condition condition, Meter meter) throws IOException {
    Rate channel = condition.testbed().network().rate();
    for (Rate station : stations(condition)) {
      if (!measured.containsKey(distance(channel, station))) {
        measured.put(distance(channel, station), meter.mbps(channel, station));
      }
    }
  }

  /** The known rates of a condition, as {@link LabRates} reads them. */
  Map<String, String> facts(Condition condition) {
    Map<String, String> facts = new TreeMap<>();
    Rate channel = condition.testbed().network().rate();
    for (Rate station : stations(condition)) {
      Double mbps = measured.get(distance(channel, station));
      if (mbps != null) {
        facts.put(LabRates.key(channel, station), String.format(Locale.ROOT, "%.4f", mbps));
      }
    }
    return facts;
  }

  private Distance distance(@Nullable Rate channel, @Nullable Rate station) {
    double speed = standard.speed(channel);
    return new Distance(speed, station == null ? Standard.FASTEST : standard.step(station, speed));
  }

  /** Each {@code wifi-rate}, and null for a near station. */
  private static List<@Nullable Rate> stations(Condition condition) {
    List<@Nullable Rate> rates = new ArrayList<>();
    rates.add(null);
    condition.testbed().devices().forEach(device -> rates.add(device.wifiRate()));
    condition.events().forEach(event -> rates.add(event.wifiRate()));
    return rates;
  }
}
