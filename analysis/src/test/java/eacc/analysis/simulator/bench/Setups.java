package eacc.analysis.simulator.bench;

import eacc.analysis.model.Background;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.optimum.Constants;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.Seeds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Conditions on virtual devices, made in code. */
public final class Setups {
  private Setups() {}

  public static Device source() {
    return Parts.device(
        "source", Device.Role.SOURCE, Compute.NONE, SourceLink.UNCAPPED, Battery.DEFAULT);
  }

  public static Device device(String name, Device.Role role, double mbps, SourceLink link) {
    return Parts.device(name, role, Compute.of(Rate.ofMbps(mbps)), link, Battery.DEFAULT);
  }

  /** One receiver and its helpers, all alike, on an ideal Wi-Fi Direct channel. */
  public static Testbed even(double channelMbps, double computeMbps, int helpers) {
    List<Device> devices =
        new ArrayList<>(
            List.of(
                source(), device("r1", Device.Role.RECEIVER, computeMbps, SourceLink.UNCAPPED)));
    for (int i = 1; i <= helpers; i++) {
      devices.add(device("h" + i, Device.Role.HELPER, computeMbps, SourceLink.UNCAPPED));
    }
    return new Testbed(
        "even", Network.of(Network.Scenario.WIFI_DIRECT, Rate.ofMbps(channelMbps)), devices);
  }

  /**
   * Any scenario, an ideal channel of 10 Mbps or more, 1 to 3 receivers that help each other or
   * not, 0 to 8 helpers, and processors from 4 % to 125 % of the channel. Cellular links are 10 %
   * to 100 % of it, and so are a quarter of the Wi-Fi links. Rates are uniform in their logarithm.
   */
  public static Testbed random(long seed, double mostMbps) {
    Random random = new Random(Seeds.draw(seed, 0));
    Network.Scenario scenario = List.of(Network.Scenario.values()).get(random.nextInt(3));
    double channel = between(random, 10, mostMbps);
    int receivers = 1 + random.nextInt(3);
    int helpers = random.nextInt(9);
    Device.Role receiving =
        random.nextBoolean() ? Device.Role.RECEIVER : Device.Role.RECEIVER_AND_HELPER;
    List<Device> devices = new ArrayList<>(List.of(source()));
    for (int i = 0; i < receivers + helpers; i++) {
      boolean capped =
          scenario == Network.Scenario.CELLULAR
              || (scenario == Network.Scenario.WIFI && random.nextInt(4) == 0);
      SourceLink link =
          capped ? Parts.link(Rate.ofMbps(channel * between(random, 0.1, 1))) : SourceLink.UNCAPPED;
      String name = i < receivers ? "r" + (i + 1) : "h" + (i - receivers + 1);
      devices.add(
          device(
              name,
              i < receivers ? receiving : Device.Role.HELPER,
              channel * between(random, 0.04, 1.25),
              link));
    }
    return new Testbed("random-" + seed, Network.of(scenario, Rate.ofMbps(channel)), devices);
  }

  public static double between(Random random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  /** An endless stream with the constant workload and a warm-up of 2 s. */
  public static Condition condition(String policy, Testbed testbed, int seconds, Event... events) {
    return fitted(condition(policy, testbed, seconds, Parameters.DEFAULTS, events));
  }

  /** With the constants that a file would get if it set none. */
  public static Condition fitted(Condition condition) {
    return condition.with(Condition::parameters, Constants.fitted(condition, Set.of()));
  }

  public static Condition condition(
      String policy, Testbed testbed, int seconds, Parameters parameters, Event... events) {
    return condition(
        policy, testbed, Duration.ofSeconds(seconds), Duration.ofSeconds(2), parameters, events);
  }

  public static Condition condition(
      String policy,
      Testbed testbed,
      Duration duration,
      Duration warmup,
      Parameters parameters,
      Event... events) {
    return Parts.condition(
        policy,
        "constant",
        Map.of(),
        testbed,
        duration,
        warmup,
        parameters,
        null,
        Map.of(),
        List.of(events));
  }

  /**
   * A {@link #random} testbed on Wi-Fi as it is. Half have a queue for each station. A third of the
   * stations have 25 % to 100 % of the channel's rate. A fifth of the links that have no cap get
   * one of 10 % to 100 % of it. In a quarter of the testbeds, each link from the source has an even
   * chance of being ON only 70 % to 95 % of the time.
   */
  public static Testbed randomWifi(long seed, double mostMbps) {
    Testbed ideal = random(seed, mostMbps);
    Random random = new Random(Seeds.draw(seed, 1));
    double channel = Objects.requireNonNull(ideal.network().rate()).mbps();
    Network.Queues queues =
        random.nextBoolean() ? Network.Queues.SHARED : Network.Queues.PER_STATION;
    boolean outages = random.nextInt(4) == 0;
    List<Device> devices = new ArrayList<>(List.of(source()));
    for (Device d : ideal.devices().subList(1, ideal.devices().size())) {
      Rate cap =
          d.link().rate() == null && random.nextInt(5) == 0
              ? Rate.ofMbps(channel * between(random, 0.1, 1))
              : d.link().rate();
      Double availability =
          outages && random.nextBoolean() ? Double.valueOf(between(random, 0.7, 0.95)) : null;
      double share = random.nextInt(3) == 0 ? between(random, 0.25, 1) : 1;
      devices.add(
          Parts.device(
                  d.name(),
                  d.role(),
                  d.compute(),
                  SourceLink.UNCAPPED
                      .with(SourceLink::rate, cap)
                      .with(SourceLink::availability, availability),
                  d.battery())
              .with(Device::wifiRate, Rate.ofMbps(channel * share)));
    }
    return new Testbed("wifi-" + seed, ideal.network().withWifi(queues, null), devices);
  }

  /** The same in Wi-Fi Direct, with a copy of r1 as r2. The source owns the group, not a twin. */
  public static Testbed withTwin(Testbed testbed) {
    Device r1 = testbed.device("r1");
    List<Device> devices = new ArrayList<>(testbed.devices());
    devices.removeIf(device -> device.name().equals("r2"));
    devices.add(
        devices.indexOf(r1) + 1,
        Parts.device("r2", r1.role(), r1.compute(), r1.link(), r1.battery())
            .with(Device::wifiRate, r1.wifiRate()));
    Network network =
        Network.of(Network.Scenario.WIFI_DIRECT, testbed.network().rate())
            .withWifi(testbed.network().queues(), null);
    return new Testbed(testbed.name(), network, devices);
  }

  /** Another user starts to download all that it can. */
  public static Event download(double atSeconds) {
    Duration at = Duration.ofMillis(Math.round(1000 * atSeconds));
    return Event.of(at, "source").with(Event::background, Background.GREEDY);
  }

  /** An {@link #even} testbed with a queue for each station. */
  public static Testbed perStation(double channelMbps, double computeMbps, int helpers) {
    return withWifi(even(channelMbps, computeMbps, helpers), Network.Queues.PER_STATION, null);
  }

  /** The same devices, with these queues and another user's download, if any. */
  public static Testbed withWifi(
      Testbed testbed, Network.Queues queues, @Nullable Background background) {
    return new Testbed(
        testbed.name(), testbed.network().withWifi(queues, background), testbed.devices());
  }
}
