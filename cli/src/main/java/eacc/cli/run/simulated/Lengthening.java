package eacc.cli.run.simulated;

import static java.nio.charset.StandardCharsets.UTF_8;

import eacc.analysis.keys.Quantities;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Sha256;
import eacc.analysis.report.statistics.Settling;
import eacc.analysis.results.ConditionJson;
import eacc.analysis.simulator.optimum.Optimum;
import eacc.cli.config.ExperimentFile.Planned;
import eacc.cli.config.OpenTimes;
import eacc.cli.config.keys.Limits;
import eacc.cli.plugin.Cache;
import eacc.cli.run.trial.Interruption;
import eacc.runner.log.LogEntry;
import eacc.runner.plugin.PluginFault;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Chooses the duration of a simulation that states none: the first in which a trial of every
 * condition has settled. All conditions get the same, or the length would pass for an effect of
 * what is swept. Lengths are counted in multiples of the usual one. The choice is cached, so
 * resuming and other shards need no pilot trials. Of a random condition the typical testbed
 * decides, so that the length depends neither on the seeds nor on the slowest of many draws.
 */
public final class Lengthening {
  /** Any fixed seed will do. The experiment's own would make its shards and later seeds differ. */
  private static final long SEED = 1;

  private static final int STEP = 4;
  private static final int LONGEST = 256;

  /** In the measured time, so that one frame more or less is 1 % of a rate. */
  private static final int LEAST_FRAMES = 100;

  private static final int FRAME_BYTES = 1500;

  private final GuardedSimulator simulator = new GuardedSimulator();
  private final OpenTimes open;
  private final AtomicInteger needed = new AtomicInteger(1);

  /** A battery that ran low only because the trial is longer would change the question. */
  private final AtomicInteger allowed = new AtomicInteger(LONGEST);

  private Lengthening(OpenTimes open) {
    this.open = open;
  }

  public static Experiment untilSettled(Planned planned, PrintWriter err) throws IOException {
    Experiment experiment = planned.experiment();
    if (!planned.untilSettled()) {
      return experiment;
    }
    StringBuilder inputs = new StringBuilder(planned.open().toString());
    for (Condition condition : experiment.conditions()) {
      inputs.append(Sha256.of(ConditionJson.format(condition).getBytes(UTF_8)));
    }
    Lengthening pilots = new Lengthening(planned.open());
    byte[] chosen =
        Cache.get("length", inputs.toString(), () -> pilots.choose(experiment.conditions()));
    int length = ByteBuffer.wrap(chosen).getInt();
    Experiment lengthened = experiment.withEach(usual -> pilots.lengthened(usual, length));
    if (length > 1) {
      err.println(
          experiment.name()
              + ": these conditions need longer to settle, so trials last "
              + Quantities.format(lengthened.conditions().get(0).duration())
              + ". Set \"duration\" to choose for yourself.");
    }
    return lengthened;
  }

  private byte[] choose(List<Condition> conditions) throws IOException {
    int longest = conditions.stream().mapToInt(Lengthening::withinTheSamples).min().orElseThrow();
    try (simulator) {
      GuardedSimulator.each(
          conditions,
          condition -> {
            int length = 1;
            while (length < longest && !enough(condition, length)) {
              length *= STEP;
            }
            needed.accumulateAndGet(length, Math::max);
          });
    }
    return ByteBuffer.allocate(Integer.BYTES).putInt(Math.min(needed.get(), allowed.get())).array();
  }

  static int withinTheSamples(Condition usual) {
    long samples = usual.duration().toNanos() / 1000 / usual.parameters().sampleMicros();
    int length = LONGEST;
    while (length > 1 && length * (samples + 1) > Limits.SAMPLES) {
      length /= STEP;
    }
    return length;
  }

  private Condition lengthened(Condition condition, int length) {
    return condition
        .with(Condition::duration, condition.duration().multipliedBy(length))
        .with(Condition::warmup, condition.warmup().multipliedBy(open.warmup() ? length : 1));
  }

  private boolean enough(Condition usual, int length) throws IOException {
    Condition condition = lengthened(usual, length);
    boolean longEnough = longEnough(condition);
    // The usual length is tried in any case, since it shows how long the batteries last.
    if (!longEnough && length > 1) {
      return false;
    }
    Interruption.check();
    Settling settling = new Settling(condition);
    try {
      simulator.run(
          condition,
          SEED,
          name ->
              entry -> {
                settling.log(name).add(entry);
                if (length == 1 && entry instanceof LogEntry.Work work) {
                  allowed.accumulateAndGet(
                      lastingLength(condition.testbed().device(name), work), Math::min);
                }
              });
    } catch (PluginFault e) {
      // Its trials will report the fault.
      return true;
    }
    // With room to spare, so that other seeds will have settled too.
    return settling.drift() <= Settling.TOLERANCE / 2
        && condition.testbed().receivers().stream().noneMatch(r -> settling.delayGrows(r.name()))
        && longEnough;
  }

  /** The longest trial through which a device stays above its threshold, if it starts above. */
  private static int lastingLength(Device device, LogEntry.Work usual) {
    Battery battery = device.battery();
    double spare =
        Objects.requireNonNullElse(battery.percent(), 100.0) - battery.rule().thresholdPercent();
    double joules = Objects.requireNonNullElse(usual.modelledJoules(), 0.0);
    double used = 100 * joules / battery.power().capacityJoules();
    int length = LONGEST;
    while (device.role() != Device.Role.SOURCE
        && spare >= 0
        && length > 1
        && length * used > spare) {
      length /= STEP;
    }
    return length;
  }

  /** Whether the measured time covers every trace, and gives every receiver enough frames. */
  private static boolean longEnough(Condition condition) {
    double micros = condition.duration().minus(condition.warmup()).toNanos() / 1e3;
    if (condition.traces().stream()
        .anyMatch(trace -> trace.times().periodMillis() * 1e3 > micros)) {
      return false;
    }
    Optimum optimum = Optimum.of(condition);
    int bytes = LEAST_FRAMES * Math.max(FRAME_BYTES, condition.parameters().packetBytes());
    return condition.testbed().receivers().stream()
        .mapToDouble(receiver -> optimum.mbps(receiver.name()).orElse(0))
        .allMatch(mbps -> mbps == 0 || mbps * micros / 8 >= bytes);
  }
}
