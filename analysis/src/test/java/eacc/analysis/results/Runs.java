package eacc.analysis.results;

import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Expectation;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Network;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.Parameters;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;

/** Experiments, and logs whose figures are known beforehand. */
public final class Runs {
  private Runs() {}

  /** A source, a receiver and a helper, both at this rate, on a 20 Mbps channel. */
  public static Testbed testbed(String receiver, double computeMbps) {
    Compute compute = Compute.of(Rate.ofMbps(computeMbps));
    return new Testbed(
        "lab",
        Network.of(Network.Scenario.WIFI_DIRECT, Rate.ofMbps(20)),
        List.of(
            Parts.device(
                "source", Device.Role.SOURCE, Compute.NONE, SourceLink.UNCAPPED, Battery.DEFAULT),
            Parts.device(
                receiver, Device.Role.RECEIVER, compute, SourceLink.UNCAPPED, Battery.DEFAULT),
            Parts.device("h1", Device.Role.HELPER, compute, SourceLink.UNCAPPED, Battery.DEFAULT)));
  }

  /** Two seconds, the first of which is the warm-up. */
  public static Condition condition(String policy, Testbed testbed, Map<String, String> varied) {
    return Parts.condition(
        policy,
        "quadratic",
        varied,
        testbed,
        Duration.ofSeconds(2),
        Duration.ofSeconds(1),
        Parameters.DEFAULTS,
        null,
        Map.of(),
        List.of());
  }

  public static Experiment experiment(
      String name, int seeds, List<Condition> conditions, Expectation... expectations) {
    return Experiment.DEFAULT
        .with(Experiment::name, name)
        .with(Experiment::testbed, conditions.get(0).testbed())
        .with(LongStream.rangeClosed(1, seeds).boxed().toList(), conditions)
        .with(Experiment::expectations, List.of(expectations));
  }

  /** Condition 0 is {@code eacc} and 1 is {@code no-cooperation}. The optimum is 3 Mbps. */
  public static Experiment duel(int seeds, Expectation... expectations) {
    Testbed testbed = testbed("r1", 1.5);
    return experiment(
        "duel",
        seeds,
        List.of(
            condition("eacc", testbed, Map.of()), condition("no-cooperation", testbed, Map.of())),
        expectations);
  }

  /**
   * A trial at a steady rate. Each device but the source has 10 packets queued and draws 2 J; the
   * source has 100. Of every 100 packets, 50 take 10 ms, 49 take 20 ms and one takes 500 ms.
   */
  public static Attempt steady(Testbed testbed, Status status, double mbps) {
    long perSecond = Math.round(mbps * 125_000);
    Map<String, List<LogEntry>> logs = new LinkedHashMap<>();
    for (Device device : testbed.devices()) {
      boolean source = device.role() == Device.Role.SOURCE;
      List<LogEntry> log = new ArrayList<>();
      for (long micros = 100_000; micros <= 2_000_000; micros += 100_000) {
        log.add(
            source
                ? new LogEntry.QueueSample(micros, 100, 0, 0, 0)
                : new LogEntry.QueueSample(micros, 0, 7, 2, 1));
        if (device.role().receives()) {
          log.add(new LogEntry.RateSample(micros, perSecond / 10));
        }
      }
      if (device.role().receives()) {
        log.addAll(
            List.of(
                new LogEntry.DelayBin(10_000, 50),
                new LogEntry.DelayBin(20_000, 49),
                new LogEntry.DelayBin(500_000, 1)));
        log.add(new LogEntry.Delivery(2 * perSecond, perSecond, 1_000_000, 0, 0, false, null));
      }
      if (source) {
        testbed.receivers().forEach(r -> log.add(new LogEntry.Supply(r.name(), 1000, 4, null)));
      }
      log.add(
          new LogEntry.Work(
              2_000_000,
              source ? 0 : perSecond,
              source ? 0 : perSecond,
              1_000_000,
              0,
              0,
              2.0,
              false));
      logs.put(device.name(), log);
    }
    return Attempt.of(status, status == Status.OK ? null : "h1 went away", logs);
  }

  public static Attempt steady(double mbps) {
    return steady(testbed("r1", 1.5), Status.OK, mbps);
  }

  public static ResultsWriter open(Path folder, Experiment experiment, Shard shard) {
    return ResultsWriter.open(
        folder,
        Manifest.of(experiment, Kind.SIMULATED, shard, "0.1.0")
            .readFrom(Path.of("my studies", experiment.name().replaceAll("\\W", "") + ".yaml")),
        "a test",
        condition -> Map.of(),
        OnChange.REFUSE);
  }

  /** Saves each trial of the shard, which is those of every so-manyth seed, or of the whole. */
  public static Path save(
      Path folder, Experiment experiment, Shard shard, Function<TrialId, Attempt> trial)
      throws IOException {
    try (ResultsWriter writer = open(folder, experiment, shard)) {
      for (int condition = 0; condition < experiment.conditions().size(); condition++) {
        for (long seed : experiment.seeds()) {
          if (shard == null || seed % shard.count() == shard.index() - 1) {
            TrialId id = new TrialId(condition, seed);
            writer.save(id, trial.apply(id));
          }
        }
      }
    }
    return folder;
  }
}
