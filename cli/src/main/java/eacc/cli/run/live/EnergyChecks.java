package eacc.cli.run.live;

import eacc.analysis.model.Access;
import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Device;
import eacc.analysis.results.Secrets;
import eacc.cli.device.session.Parallel;
import eacc.cli.network.LiveDevice;
import eacc.runner.log.LogEntry.BatterySample;
import eacc.runner.trial.EnergyRule;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds before the first trial what would leave a night's trials without their energy. */
public final class EnergyChecks {
  private EnergyChecks() {}

  /**
   * Reads a device's meter for a second or so, and says why its readings will not do, with the
   * remedy. The command is stopped again.
   *
   * @param trial the shortest that it must serve
   */
  public static Optional<String> tryMeter(Device device, Access.Meter meter, Duration trial)
      throws IOException {
    RunningMeter running =
        new RunningMeter(
            meter, device.battery().volts(), Writer.nullWriter(), Secrets.of(Stream.of(device)));
    try {
      return running.awaitVerdict(trial);
    } finally {
      running.stop();
    }
  }

  /** Why a meter's figure would miss a part, if this reading shows the device on a cable. */
  public static Optional<String> bypassed(Access.Meter meter, @Nullable BatterySample sample) {
    if (meter.includesCable()
        || sample == null
        || sample.power() == null
        || sample.power().equals("battery")) {
      return Optional.empty();
    }
    return Optional.of(
        "may miss what the cable supplies, since the device is on "
            + sample.power()
            + " power; pull the cable, or if the meter measures that too, add \"includes-cable: true\"");
  }

  /**
   * Checks the devices of a run.
   *
   * @throws BadInputException if a meter will not do
   */
  static void require(Collection<LiveDevice> nodes, Duration trial, Consumer<String> warnings)
      throws IOException {
    List<String> refusals =
        Parallel.map(nodes, node -> check(node, trial, warnings)).stream()
            .flatMap(Optional::stream)
            .toList();
    if (!refusals.isEmpty()) {
      throw new BadInputException(
          String.join("\n", refusals)
              + "\nNo trial was run. To run without a meter, set it to none.");
    }
  }

  private static Optional<String> check(LiveDevice node, Duration trial, Consumer<String> warnings)
      throws IOException {
    Device device = node.device();
    boolean real = !device.access().virtual();
    BatterySample sample = real ? node.battery() : null;
    if (real && needsLevel(device) && (sample == null || sample.percent() == null)) {
      warnings.accept(
          device.name()
              + " reports no battery level, so its energy rule cannot apply: it counts as full. To"
              + " state a level, give it \"battery\"; for no rule, \"energy: none\".");
    }
    Access.Meter meter = device.access().meter();
    if (meter == null) {
      return Optional.empty();
    }
    return tryMeter(device, meter, trial)
        .or(() -> bypassed(meter, sample))
        .map(why -> "The meter of " + device.name() + " " + why);
  }

  private static boolean needsLevel(Device device) {
    EnergyRule rule = device.battery().rule();
    return device.role() != Device.Role.SOURCE
        && device.battery().percent() == null
        && (rule.thresholdPercent() > 0 || rule.horizonSeconds() != null);
  }
}
