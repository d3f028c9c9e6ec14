package eacc.tools.lab;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Rate;
import eacc.analysis.results.facts.LabRates;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lab's real rates. Each is measured once, however many conditions have it. */
final class Survey {
  /** Measures a station with the channel to itself, in Mbps. */
  interface Meter {
    double mbps(@Nullable Rate channel, @Nullable Rate station) throws IOException;
  }

  /** A speed of ns-3's clock, and one of the standard's rates. */
  private record Distance(double speed, int step) {}

  private static final int ATTEMPTS = 4;

  private final Standard standard;
  private final Map<Distance, Double> measured = new HashMap<>();

  Survey(Standard standard) {
    this.standard = standard;
  }

  /** Measures those of a condition's rates that are not yet known. */
  void cover(Condition condition, Meter meter) throws IOException {
    Rate channel = condition.testbed().network().rate();
    for (Rate station : stations(condition)) {
      measure(channel, station, meter);
    }
    measure(channel, null, meter);
  }

  /** The known rates of a condition, as {@link LabRates} reads them. */
  Map<String, String> facts(Condition condition) {
    Map<String, String> facts = new TreeMap<>();
    Rate channel = condition.testbed().network().rate();
    note(channel, null, facts);
    stations(condition).forEach(station -> note(channel, station, facts));
    return facts;
  }

  private void note(@Nullable Rate channel, @Nullable Rate station, Map<String, String> facts) {
    Double mbps = measured.get(distance(channel, station));
    if (mbps != null) {
      facts.put(LabRates.key(channel, station), String.format(Locale.ROOT, "%.4f", mbps));
    }
  }

  /** A measurement in which the lab was late is discarded, and taken again. */
  private void measure(@Nullable Rate channel, @Nullable Rate station, Meter meter)
      throws IOException {
    Distance distance = distance(channel, station);
    for (int attempt = 1; !measured.containsKey(distance); attempt++) {
      try {
        measured.put(distance, meter.mbps(channel, station));
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private Distance distance(@Nullable Rate channel, @Nullable Rate station) {
    double speed = standard.speed(channel);
    return new Distance(speed, station == null ? Standard.FASTEST : standard.step(station, speed));
  }

  private static List<Rate> stations(Condition condition) {
    return Stream.concat(
            condition.testbed().devices().stream().map(Device::wifiRate),
            condition.events().stream().map(Event::wifiRate))
        .filter(Objects::nonNull)
        .toList();
  }
}
