package eacc.cli.run;

import eacc.analysis.model.Battery;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.optimum.Optimum;
import eacc.analysis.statistics.Settling;
import eacc.cli.config.ExperimentFile.Planned;
import eacc.cli.config.OpenTimes;
import eacc.cli.config.units.Quantities;
import eacc.cli.device.session.Parallel;
import eacc.runner.log.LogEntry;
import eacc.runner.plugin.PluginFault;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Chooses the duration of simulations that state none. Conditions that differ only in policy get
 * the same one, so that their trials pair: the first at which a trial of each has settled.
 */
public final class Lengthening {
  /** Any fixed seed will do. The experiment's own would make its shards and later seeds differ. */
  private static final long SEED = 1;

  private static final int FACTOR = 4;
  private static final Duration LONGEST = Duration.ofSeconds(2560);

  /** In the measured time, so that one frame more or less is 1 % of a rate. */
  private static final int LEAST_FRAMES = 100;

  private static final int FRAME_BYTES = 1500;

  private final GuardedSimulator simulator;
  private final OpenTimes open;

  private Lengthening(GuardedSimulator simulator, OpenTimes open) {
    this.simulator = simulator;
    this.open = open;
  }

  public static Experiment untilSettled(Planned planned, PrintWriter err) throws IOException {
    Experiment experiment = planned.experiment();
    OpenTimes open = planned.open();
    if (!open.duration()) {
      return experiment;
    }
    record Case(String workload, int helpers, Map<String, String> varied) {}
    Map<Case, List<Condition>> cases = new LinkedHashMap<>();
    for (Condition c : experiment.conditions()) {
      Case key = new Case(c.workload(), c.helpers(), c.varied());
      cases.computeIfAbsent(key, unused -> new ArrayList<>()).add(c);
    }
    Queue<List<Condition>> queue = new ConcurrentLinkedQueue<>(cases.values());
    Map<Condition, Condition> longer = new ConcurrentHashMap<>();
    try (GuardedSimulator simulator = new GuardedSimulator()) {
      Lengthening lengthening = new Lengthening(simulator, open);
      Parallel.each(
          Collections.nCopies(Runtime.getRuntime().availableProcessors(), queue),
          shared -> lengthening.drain(shared, longer));
    }
    List<Duration> chosen =
        longer.entrySet().stream()
            .filter(entry -> !entry.getKey().equals(entry.getValue()))
            .map(entry -> entry.getValue().duration())
            .toList();
    if (!chosen.isEmpty()) {
      err.println(
          experiment.name()
              + ": "
              + chosen.size()
              + " of "
              + longer.size()
              + " conditions need longer to settle, and run for up to "
              + Quantities.format(Collections.max(chosen))
              + ".");
    }
    return experiment.with(
        experiment.seeds(),
        experiment.conditions().stream().map(c -> longer.getOrDefault(c, c)).toList());
  }

  private void drain(Queue<List<Condition>> cases, Map<Condition, Condition> longer)
      throws IOException {
    try {
      for (List<Condition> asked = cases.poll(); asked != null; asked = cases.poll()) {
        List<Condition> tried = asked;
        while (needsLonger(tried)) {
          tried = tried.stream().map(this::lengthened).toList();
        }
        for (int i = 0; i < asked.size(); i++) {
          longer.put(asked.get(i), tried.get(i));
        }
      }
    } finally {
      // After one thread's failure, the others stop too.
      cases.clear();
    }
  }

  private Condition lengthened(Condition condition) {
    return condition.withTimes(
        condition.duration().multipliedBy(FACTOR),
        condition.warmup().multipliedBy(open.warmup() ? FACTOR : 1));
  }

  /** A battery that would run low in a longer trial would change the question. */
  private boolean needsLonger(List<Condition> conditions) throws IOException {
    Condition first = conditions.get(0);
    if (!Settling.expected(first) || first.duration().compareTo(LONGEST) >= 0) {
      return false;
    }
    boolean settled = enoughFrames(first);
    Set<String> runningLow = ConcurrentHashMap.newKeySet();
    for (Condition condition : conditions) {
      Interruption.check();
      Settling settling = new Settling(condition);
      try {
        simulator.run(
            condition,
            SEED,
            name ->
                entry -> {
                  settling.log(name).add(entry);
                  if (entry instanceof LogEntry.Work work
                      && wouldRunLow(condition.testbed().device(name), work)) {
                    runningLow.add(name);
                  }
                });
        // With room to spare, so that other seeds will have settled too.
        settled &= settling.drift() <= Settling.TOLERANCE / 2;
      } catch (PluginFault e) {
        // Its trials will report the fault.
        return false;
      }
    }
    return !settled && runningLow.isEmpty();
  }

  private static boolean wouldRunLow(Device device, LogEntry.Work work) {
    Battery battery = device.battery();
    double spare =
        Objects.requireNonNullElse(battery.percent(), 100.0) - battery.rule().thresholdPercent();
    double joules = FACTOR * Objects.requireNonNullElse(work.modelledJoules(), 0.0);
    return device.role() != Device.Role.SOURCE
        && spare >= 0
        && 100 * joules / battery.power().capacityJoules() > spare;
  }

  private static boolean enoughFrames(Condition condition) {
    Optimum optimum = Optimum.of(condition);
    double micros = condition.duration().minus(condition.warmup()).toNanos() / 1e3;
    int bytes = LEAST_FRAMES * Math.max(FRAME_BYTES, condition.parameters().packetBytes());
    return condition.testbed().receivers().stream()
        .mapToDouble(receiver -> optimum.mbps(receiver.name()).orElse(0))
        .allMatch(mbps -> mbps == 0 || mbps * micros / 8 >= bytes);
  }
}
