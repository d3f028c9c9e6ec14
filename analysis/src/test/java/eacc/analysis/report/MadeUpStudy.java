package eacc.analysis.report;

import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Network;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import eacc.analysis.results.Attempt;
import eacc.analysis.results.Runs;
import eacc.analysis.results.Status;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A random experiment, saved with logs whose rates, delays and energy are drawn from a seed. */
final class MadeUpStudy {
  private static final List<String> POLICIES =
      List.of("eacc", "no-cooperation", "cooperation", "work-stealing", "eacc-adaptive");

  final List<Double> weights = new ArrayList<>();
  final double exponent;
  final Experiment experiment;

  /** What each receiver truly got in each trial that was not lost, by the trial's name. */
  final Map<String, double[]> rates = new HashMap<>();

  private final Random random;
  private final boolean lowBattery;
  final boolean files;

  MadeUpStudy(long seed) {
    random = new Random(seed);
    exponent = pick(List.of(1.0, 1.0, 1.0, 0.5, 2.0));
    for (int k = pick(List.of(1, 1, 2, 2, 3)); k > 0; k--) {
      weights.add(exponent == 1 ? pick(List.of(1.0, 1.0, 3.0, 8.0)) : 1.0);
    }
    lowBattery = random.nextInt(4) == 0;
    files = random.nextInt(4) == 0;
    List<String> policies = new ArrayList<>(POLICIES);
    Collections.shuffle(policies, random);
    List<Integer> helpers = pick(List.of(List.of(1), List.of(1), List.of(1), List.of(2, 0)));
    List<Integer> channel =
        pick(List.of(List.of(20), List.of(20), List.of(10, 2), List.of(2, 30, 10)));
    List<Condition> conditions = new ArrayList<>();
    for (String policy : policies.subList(0, pick(List.of(1, 2, 2, 2, 3)))) {
      for (int count : helpers) {
        channel.forEach(mbps -> conditions.add(condition(policy, count, mbps, channel.size() > 1)));
      }
    }
    experiment = Runs.experiment("made-up", pick(List.of(1, 2, 3, 3, 4)), conditions);
  }

  void save(Path folder) throws IOException {
    double noise = pick(List.of(0.0, 0.0, 0.0005, 0.05, 0.5));
    double losses = pick(List.of(0.0, 0.0, 0.2));
    List<double[]> means = new ArrayList<>();
    for (int i = 0; i < experiment.conditions().size(); i++) {
      double[] mean = random.doubles(weights.size(), 0.2, 6).toArray();
      mean[0] *= random.nextInt(lowBattery ? 2 : 15) == 0 ? 0 : 1;
      means.add(i > 0 && random.nextInt(6) == 0 ? pick(means) : mean);
    }
    Runs.save(
        folder,
        experiment,
        null,
        id -> {
          double[] got =
              Arrays.stream(means.get(id.condition()))
                  .map(
                      mean ->
                          Math.round(1000 * mean * (1 + noise * (2 * random.nextDouble() - 1)))
                              / 1000.0)
                  .toArray();
          if (noise > 0.1 && random.nextInt(12) == 0) {
            got[got.length - 1] = 0;
          }
          boolean late = files && Arrays.stream(got).anyMatch(mbps -> mbps < 2);
          Status status =
              random.nextDouble() < losses
                  ? Status.DEVICE_LOST
                  : late ? Status.INCOMPLETE : Status.OK;
          if (status != Status.DEVICE_LOST) {
            rates.put(id.toString(), got);
          }
          return Attempt.of(status, null, logs(experiment.conditions().get(id.condition()), got));
        });
  }

  private Condition condition(String policy, int helpers, int channelMbps, boolean swept) {
    Compute compute = Compute.of(Rate.ofMbps(1.5));
    List<Device> devices = new ArrayList<>();
    devices.add(
        Parts.device(
            "source", Device.Role.SOURCE, Compute.NONE, SourceLink.UNCAPPED, Battery.DEFAULT));
    Map<String, InputFile> inputs = new HashMap<>();
    for (int k = 0; k < weights.size(); k++) {
      Battery battery = k == 0 && lowBattery ? Parts.battery(30) : Battery.DEFAULT;
      devices.add(
          Parts.device("r" + (k + 1), Device.Role.RECEIVER, compute, SourceLink.UNCAPPED, battery)
              .with(Device::weight, weights.get(k)));
      if (files) {
        inputs.put("r" + (k + 1), new InputFile("clip", 500_000, null));
      }
    }
    for (int h = 1; h <= helpers; h++) {
      devices.add(
          Parts.device("h" + h, Device.Role.HELPER, compute, SourceLink.UNCAPPED, Battery.DEFAULT));
    }
    return Parts.condition(
        policy,
        "quadratic",
        swept ? Map.of("network.rate", channelMbps + " Mbps") : Map.of(),
        new Testbed(
            "lab", Network.of(Network.Scenario.WIFI_DIRECT, Rate.ofMbps(channelMbps)), devices),
        Duration.ofSeconds(2),
        Duration.ofSeconds(1),
        Parameters.DEFAULTS
            .with(Parameter.FAIRNESS, exponent)
            .with(Parameter.SAMPLE_MICROS, 1_000_000),
        null,
        inputs,
        List.of());
  }

  private Map<String, List<LogEntry>> logs(Condition condition, double[] got) {
    Map<String, List<LogEntry>> logs = new LinkedHashMap<>();
    for (Device device : condition.testbed().devices()) {
      List<LogEntry> log = new ArrayList<>();
      long processed =
          device.role() == Device.Role.HELPER && !condition.policy().equals("no-cooperation")
              ? 1000
              : 0;
      if (device.role().receives()) {
        double mbps = got[condition.testbed().receivers().indexOf(device)];
        processed = Math.round(mbps * 125_000);
        log.add(new LogEntry.DelayBin(1000L * (1 + random.nextInt(900)), processed / 500));
        boolean complete = files && mbps >= 2;
        long bytes = complete ? 500_000 : 2 * processed;
        if (!files) {
          log.add(new LogEntry.RateSample(1_000_000, processed));
          log.add(new LogEntry.RateSample(1_500_000, processed / 2));
        }
        log.add(
            new LogEntry.RateSample(
                complete ? Math.round(4e6 / mbps) : 2_000_000, files ? bytes : processed / 2));
        log.add(new LogEntry.Delivery(bytes, processed, 1_000_000, 0, 0, complete, null));
      }
      log.add(
          new LogEntry.Work(
              2_000_000,
              processed,
              processed,
              1_000_000,
              0,
              0,
              1 + random.nextInt(40) / 10.0,
              false));
      logs.put(device.name(), log);
    }
    return logs;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
