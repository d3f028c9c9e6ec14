package eacc.analysis.results.facts;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.Testbed;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What the Wi-Fi lab really carries, since it can only come near its settings. Each of its trials
 * records these rates, in Mbps, among the source's facts.
 */
public final class LabRates {
  static final String PREFIX = "lab-mbps";

  private LabRates() {}

  /**
   * The fact for a network's {@code rate} and a station's {@code wifi-rate}, where they are set.
   */
  public static String key(@Nullable Rate channel, @Nullable Rate station) {
    return PREFIX + part("-rate-", channel) + part("-station-", station);
  }

  private static String part(String name, @Nullable Rate setting) {
    return setting == null
        ? ""
        : name + BigDecimal.valueOf(setting.mbps()).stripTrailingZeros().toPlainString();
  }

  static String words(String key) {
    return key.replace(PREFIX, "Mbps measured in the lab")
        .replace("-rate-", " for rate ")
        .replace("-station-", " and wifi-rate ");
  }

  /** The condition with the measured rates in place of its settings, if its trials have any. */
  public static Condition applied(Condition condition, List<FactTally> facts) {
    Testbed testbed = condition.testbed();
    Rate channel = measured(testbed, facts, null);
    if (channel == null) {
      return condition;
    }
    Network network = testbed.network();
    List<Device> devices =
        testbed.devices().stream()
            .map(
                d ->
                    d.with(Device::wifiRate, station(testbed, facts, d.wifiRate()))
                        .with(Device::measuredWifiRate, null))
            .toList();
    List<Event> events =
        condition.events().stream()
            .map(event -> event.with(Event::wifiRate, station(testbed, facts, event.wifiRate())))
            .toList();
    return condition
        .with(
            Condition::testbed,
            new Testbed(
                testbed.name(),
                network.with(Network::rate, channel).with(Network::measuredRate, null),
                devices))
        .with(Condition::events, events);
  }

  private static @Nullable Rate station(
      Testbed testbed, List<FactTally> facts, @Nullable Rate setting) {
    Rate rate = setting == null ? null : measured(testbed, facts, setting);
    return rate == null ? setting : rate;
  }

  private static @Nullable Rate measured(
      Testbed testbed, List<FactTally> facts, @Nullable Rate setting) {
    String key = key(testbed.network().rate(), setting);
    OptionalDouble mbps =
        facts.stream()
            .flatMapToDouble(tally -> tally.mean(testbed.source().name(), key).stream())
            .average();
    return mbps.isPresent() ? Rate.ofMbps(mbps.getAsDouble()) : null;
  }
}
