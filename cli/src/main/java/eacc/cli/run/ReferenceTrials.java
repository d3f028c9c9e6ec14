package eacc.cli.run;

import static eacc.analysis.model.Device.Role.HELPER;
import static eacc.analysis.model.Device.Role.RECEIVER;
import static eacc.analysis.model.Device.Role.RECEIVER_AND_HELPER;

import eacc.analysis.model.Access;
import eacc.analysis.model.Background;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.DeliveryTimes;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.LinkTrace;
import eacc.analysis.model.Network;
import eacc.analysis.model.Network.Scenario;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.PowerModel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The small simulations from which fingerprints are made. Results folders hold those fingerprints,
 * so a change here would make every saved trial look outdated: add a list, and leave these alone.
 * For the same reason they state every value, and take no default.
 */
final class ReferenceTrials {
  static final Parameters USUAL = parameters(500, 1, 1);

  private static final PowerModel POWER = new PowerModel(30_000, 0.1, 1.2, 4e-8);
  private static final EnergyRule THRESHOLD = new EnergyRule(40, null, 0, null);
  private static final Battery FULL = battery(100, THRESHOLD);
  private static final SourceLink OPEN = SourceLink.UNCAPPED;

  private final String policy;
  private final int revision;
  private final List<Condition> trials = new ArrayList<>();

  private ReferenceTrials(String policy, int revision) {
    this.policy = policy;
    this.revision = revision;
  }

  /** Each scenario, uneven and failing helpers, weights, outages, energy rules, files and load. */
  static List<Condition> general(String policy, int revision) {
    ReferenceTrials set = new ReferenceTrials(policy, revision);
    set.add(
        testbed(
            Network.of(Scenario.WIFI_DIRECT, mbps(20)),
            device("r1", RECEIVER, 1.5, OPEN, FULL, 1),
            device("h1", HELPER, 3, OPEN, FULL, 1),
            device("h2", HELPER, 6, SourceLink.of(mbps(2)), FULL, 1)),
        USUAL,
        null,
        Map.of(),
        new Event(Duration.ofSeconds(2), "h1", null, mbps(0.5), false, false),
        new Event(Duration.ofSeconds(4), "h2", null, null, true, false));
    set.add(
        testbed(
            Network.of(Scenario.WIFI, mbps(8)).withLinks(Duration.ofMillis(10), 0.8),
            device("r1", RECEIVER_AND_HELPER, 4, OPEN, FULL, 3),
            device("r2", RECEIVER, 2, OPEN, battery(30, THRESHOLD), 1),
            device("h1", HELPER, 5, OPEN, battery(60, new EnergyRule(0, 1e6, 20, 9e3)), 1)),
        parameters(500, 2, 0.5),
        null,
        Map.of(),
        new Event(Duration.ofSeconds(3), "r2", 80.0, null, false, false));
    set.add(
        testbed(
            Network.of(Scenario.CELLULAR, mbps(10)),
            device("r1", RECEIVER, 8, SourceLink.of(mbps(1)), FULL, 1),
            device("r2", RECEIVER, 1, SourceLink.NONE, FULL, 1),
            device("h1", HELPER, 0.5, SourceLink.of(mbps(4)), FULL, 1),
            device("h2", HELPER, 2, SourceLink.of(mbps(2)), FULL, 1)),
        parameters(1000, 1, 2),
        null,
        Map.of("r1", new InputFile("a", 600_000), "r2", new InputFile("b", 150_000)),
        new Event(Duration.ofSeconds(1), "h1", null, null, false, true));
    set.add(
        testbed(
            Network.of(Scenario.WIFI_DIRECT, mbps(40)),
            device("r1", RECEIVER, 50, OPEN, FULL, 1),
            device("h1", HELPER, 20, OPEN, FULL, 1)),
        parameters(1400, 1, 1),
        null,
        Map.of());
    // Only a slotted policy takes arrivals.
    set.add(set.trials.get(0).testbed(), USUAL, mbps(3), Map.of());
    return set.trials;
  }

  /** Both kinds of queue, with a far station, a trace and another user. */
  static List<Condition> withStations(String policy, int revision) {
    ReferenceTrials set = new ReferenceTrials(policy, revision);
    LinkTrace trace = new LinkTrace("t", new DeliveryTimes(new int[] {2, 3, 3, 9, 30}), true);
    for (Network.Queues queues : List.of(Network.Queues.SHARED, Network.Queues.PER_STATION)) {
      set.add(
          testbed(
              Network.of(Scenario.WIFI_DIRECT, mbps(20)).withWifi(queues, new Background(mbps(3))),
              device("r1", RECEIVER, 6, OPEN, FULL, 1),
              device("h1", HELPER, 8, OPEN, FULL, 1).withWifiRate(mbps(5), null),
              device("h2", HELPER, 4, SourceLink.of(trace), FULL, 1)),
          USUAL,
          null,
          Map.of(),
          new Event(Duration.ofSeconds(2), "h1", null, null, false, false, mbps(18), null),
          new Event(Duration.ofSeconds(4), "s", null, null, false, false, null, Background.GREEDY));
    }
    return set.trials;
  }

  /** One of these trials with another value of a parameter. */
  static Condition with(Condition trial, Parameter parameter, double value) {
    ReferenceTrials set = new ReferenceTrials(trial.policy(), trial.revision());
    set.add(
        trial.testbed(),
        trial.parameters().with(parameter, value),
        trial.arrivals(),
        trial.files(),
        trial.events().toArray(Event[]::new));
    return set.trials.get(0);
  }

  private void add(
      Testbed testbed,
      Parameters parameters,
      @Nullable Rate arrivals,
      Map<String, InputFile> files,
      Event... events) {
    trials.add(
        new Condition(
                policy,
                "constant",
                Map.of(),
                testbed,
                Duration.ofSeconds(6),
                Duration.ofSeconds(1),
                parameters,
                arrivals,
                files,
                List.of(events))
            .withRevision(revision));
  }

  private static Parameters parameters(int packetBytes, double fairness, double alpha) {
    return new Parameters(
        packetBytes, 20_000, 500, 100, 100, 100, 100_000, 100, 500, fairness, alpha, 400, 100_000);
  }

  private static Testbed testbed(Network network, Device... workers) {
    Device source = Device.virtual("s", Device.Role.SOURCE, Compute.NONE, OPEN, FULL);
    return new Testbed(
        "reference", network, Stream.concat(Stream.of(source), Stream.of(workers)).toList());
  }

  private static Device device(
      String name, Device.Role role, double rate, SourceLink link, Battery battery, double weight) {
    Compute compute = Compute.of(mbps(rate));
    return new Device(
        name, role, Access.VIRTUAL, compute, Compute.NONE, link, battery, weight, null);
  }

  private static Battery battery(double percent, EnergyRule rule) {
    return new Battery(percent, rule, POWER, null, null);
  }

  private static Rate mbps(double rate) {
    return Rate.ofMbps(rate);
  }
}
