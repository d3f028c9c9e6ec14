package eacc.tools.bench;

import eacc.analysis.model.Background;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.analysis.simulator.bench.Setups;
import eacc.analysis.simulator.bench.TrialLogs;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.cli.command.calibrate.Calibration;
import eacc.cli.command.calibrate.TestbedTrials;
import eacc.cli.command.calibrate.Twin;
import eacc.cli.run.live.LiveTestbed;
import eacc.runner.trial.Parameters;
import eacc.tools.lab.Lab;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;

/** One testbed in the Wi-Fi lab: every policy, iperf3, and what the simulator makes of its twin. */
final class WifiMeasurement {
  static final String ADAPTIVE = "eacc-adaptive";
  static final String ALONE = "no-cooperation";
  static final List<String> POLICIES =
      List.of(ADAPTIVE, ALONE, "cooperation", "eacc", "eacc-delay", "work-stealing");

  private static final int ATTEMPTS = 4;
  private static final int SIMULATED_SEEDS = 10;
  private static final Duration TRIAL = Duration.ofSeconds(8);
  private static final Duration WARMUP = Duration.ofSeconds(3);

  /**
   * Rates are in Mbps: the mean over the seeds of the receivers' geometric mean.
   *
   * @param ideal NaN beside another user's greedy download
   * @param iperf3 to a lone receiver that is faster than its radio; otherwise NaN
   * @param halfway what no cooperation gets of iperf3 there, if another download starts halfway
   * @param predicted by the simulator, from the twin that calibration made
   */
  record Result(
      String testbed,
      double ideal,
      double iperf3,
      double halfway,
      Map<String, Double> measured,
      Map<String, Double> predicted,
      boolean queuesFound) {
    double mbps(String policy) {
      return Objects.requireNonNull(measured.get(policy));
    }

    double error(String policy) {
      return Objects.requireNonNull(predicted.get(policy)) / mbps(policy) - 1;
    }
  }

  private interface Measure {
    double take(long seed) throws IOException;
  }

  private final Lab lab;
  private final Testbed testbed;
  private final int seeds;

  WifiMeasurement(Lab lab, Testbed testbed, int seeds) {
    this.lab = lab;
    this.testbed = testbed;
    this.seeds = seeds;
  }

  Result take() throws IOException {
    Map<String, Double> measured = new LinkedHashMap<>();
    Testbed twin;
    double interrupted;
    try (LiveTestbed live = EmulatedBench.open(testbed)) {
      twin =
          Twin.of(
              testbed,
              Calibration.of(
                  testbed,
                  List.of("constant"),
                  Duration.ofSeconds(3),
                  new TestbedTrials(live, progress -> {})));

      for (String policy : POLICIES) {
        Condition condition = condition(policy, testbed);
        measured.put(policy, mean(seed -> EmulatedBench.run(live, condition, seed).meanMbps()));
      }
      interrupted =
          halfway()
              ? mean(seed -> EmulatedBench.run(live, interrupted(), seed).meanMbps())
              : Double.NaN;
    }
    Map<String, Double> predicted = new LinkedHashMap<>();
    for (String policy : POLICIES) {
      Condition condition = condition(policy, testbed).withTestbed(twin);
      predicted.put(
          policy,
          LongStream.rangeClosed(1, SIMULATED_SEEDS)
              .mapToDouble(seed -> TrialLogs.simulate(condition, seed).meanMbps())
              .average()
              .orElseThrow());
    }
    return new Result(
        testbed.name(),
        ideal(),
        fastReceiver() ? iperf3(steady()) : Double.NaN,
        halfway() ? interrupted / iperf3(interrupted()) : Double.NaN,
        measured,
        predicted,
        twin.network().queues() == testbed.network().queues());
  }

  /**
   * The optimum with relaying, for the rates that iperf3 gets to each station on an idle channel,
   * without its link's cap.
   */
  private double ideal() throws IOException {
    Network network = testbed.network();
    if (network.background() != null) {
      return Double.NaN;
    }
    // Stations at the same distance are alike, so one of each is measured.
    Map<Optional<Rate>, Double> byDistance = new HashMap<>();
    List<Device> devices = new ArrayList<>(List.of(testbed.source()));
    for (Device device : testbed.devices()) {
      if (device.role() != Device.Role.SOURCE) {
        Optional<Rate> distance = Optional.ofNullable(device.wifiRate());
        if (!byDistance.containsKey(distance)) {
          byDistance.put(distance, iperf3(device, Duration.ofSeconds(1), Duration.ofSeconds(4)));
        }
        devices.add(
            device.withWifiRate(
                Rate.ofMbps(Objects.requireNonNull(byDistance.get(distance))), null));
      }
    }
    Rate fastest = Rate.ofMbps(Collections.max(byDistance.values()));
    Testbed seen = new Testbed(testbed.name(), Network.of(network.scenario(), fastest), devices);
    return TrialLogs.meanMbps(seen, Optimum.relaying(Setups.condition(ADAPTIVE, seen, 10)));
  }

  private boolean fastReceiver() {
    Device receiver = testbed.receivers().get(0);
    Rate compute = receiver.compute().otherwise();
    boolean fast =
        compute == null || compute.mbps() > Objects.requireNonNull(testbed.network().rate()).mbps();
    return fast && receiver.link().rate() == null && testbed.receivers().size() == 1;
  }

  private boolean halfway() {
    return fastReceiver() && testbed.network().background() == null;
  }

  private Condition steady() {
    return condition(ALONE, testbed);
  }

  private Condition interrupted() {
    Event start =
        new Event(
            TRIAL.plus(WARMUP).dividedBy(2),
            testbed.source().name(),
            null,
            null,
            false,
            false,
            null,
            Background.GREEDY);
    return Setups.condition(ALONE, testbed, TRIAL, WARMUP, Parameters.DEFAULTS, start);
  }

  private double iperf3(Condition condition) throws IOException {
    return mean(seed -> lab.iperf3(condition, seed, testbed.receivers().get(0).name()));
  }

  private double iperf3(Device to, Duration warmup, Duration duration) throws IOException {
    List<Device> uncapped =
        testbed.devices().stream()
            .map(
                d ->
                    Device.virtual(
                            d.name(), d.role(), d.compute(), SourceLink.UNCAPPED, d.battery())
                        .withWifiRate(d.wifiRate(), null))
            .toList();
    Condition condition =
        Setups.condition(
            ALONE,
            new Testbed(testbed.name(), testbed.network(), uncapped),
            duration,
            warmup,
            Parameters.DEFAULTS);
    return mean(seed -> lab.iperf3(condition, seed, to.name()));
  }

  private static Condition condition(String policy, Testbed testbed) {
    return Setups.fitted(Setups.condition(policy, testbed, TRIAL, WARMUP, Parameters.DEFAULTS));
  }

  /** A trial in which the lab was late is discarded, and run again. */
  private double mean(Measure measure) throws IOException {
    double sum = 0;
    for (long seed = 1; seed <= seeds; seed++) {
      for (int attempt = 1; ; attempt++) {
        try {
          sum += measure.take(seed);
          break;
        } catch (IOException e) {
          if (attempt == ATTEMPTS) {
            throw e;
          }
          System.err.println("Discarded: " + e.getMessage());
        }
      }
    }
    return sum / seeds;
  }
}
