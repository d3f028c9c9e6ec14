package eacc.analysis.simulator;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Plugin;
import eacc.analysis.model.TrialSpecs;
import eacc.analysis.simulator.channel.Channel;
import eacc.runner.engine.TaskLayout;
import eacc.runner.log.Log;
import eacc.runner.log.LogEntry;
import eacc.runner.plugin.Guard;
import eacc.runner.plugin.Instances;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.SeededStream;
import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Runs trials in virtual time. Equal arguments give equal logs. Safe from any thread. */
public final class Simulator {
  private Simulator() {}

  /**
   * Returns each device's log by its name, for a condition that has no {@link Obstacles obstacle}
   * and no plug-ins.
   */
  public static Map<String, List<LogEntry>> run(Condition condition, long seed) {
    return run(condition, seed, Path.of("."));
  }

  /**
   * Like {@link #run(Condition, long)}, with the jars of the condition's plug-ins in a folder.
   *
   * @throws eacc.runner.plugin.PluginFault if the policy or the workload fails
   */
  public static Map<String, List<LogEntry>> run(Condition condition, long seed, Path jars) {
    Map<String, List<LogEntry>> logs = new LinkedHashMap<>();
    run(condition, seed, jars, name -> logs.computeIfAbsent(name, key -> new ArrayList<>())::add);
    return logs;
  }

  /** Asks for each device's log by its name, hands it each entry as it is made, and keeps none. */
  public static void run(Condition condition, long seed, Path jars, Function<String, Log> logs) {
    Obstacles.first(condition)
        .ifPresent(
            reason -> {
              throw new IllegalArgumentException(reason);
            });
    TrialSpec spec = TrialSpecs.of(condition, seed, true).withPluginsIn(jars.toFile());
    try {
      Guard.run(spec, Guard.prepare(spec, () -> prepare(condition, spec, logs))::run);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Simulation prepare(Condition condition, TrialSpec spec, Function<String, Log> logs)
      throws IOException {
    Workload workload = Instances.workload(spec);
    Shape shape = spec.hasTasks() ? TaskLayout.shape(spec) : shape(condition, spec, workload);
    return new Simulation(
        spec,
        shape,
        Layouts.of(condition, spec, workload, shape),
        Channel.simulated(condition, spec.seed()),
        logs);
  }

  /** Results whose size varies get their mean size: as stated, or else over the seeded stream. */
  private static Shape shape(Condition condition, TrialSpec spec, Workload workload)
      throws IOException {
    Shape shape = workload.shape();
    if (!shape.variable() || shape.inUnits()) {
      return shape;
    }
    Plugin plugin = condition.workloadPlugin();
    Double alpha = plugin == null ? null : plugin.alpha();
    long mean;
    if (alpha == null) {
      byte[] original = SeededStream.original(shape, spec.seed(), 0);
      mean = original.length / shape.groupsIn(SeededStream.input(workload, original).length);
    } else {
      mean = Math.max(1, Math.round(alpha * shape.inputBytes()));
    }
    return new Shape(shape.packets(), shape.inputBytes(), (int) mean, false);
  }
}
