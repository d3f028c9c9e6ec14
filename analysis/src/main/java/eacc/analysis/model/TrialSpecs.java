package eacc.analysis.model;

import eacc.runner.trial.Group;
import eacc.runner.trial.PluginClass;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Command;
import java.io.File;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells devices and the simulator what a condition is. */
public final class TrialSpecs {
  private TrialSpecs() {}

  /** Nodes are in the testbed's order, and flows in the order of its receivers. */
  public static TrialSpec of(Condition condition, long seed) {
    return of(condition, seed, false);
  }

  /**
   * If {@code simulated}, every battery is modelled, and calibrated rates stand in for unset ones.
   */
  public static TrialSpec of(Condition condition, long seed, boolean simulated) {
    Testbed testbed = condition.testbed();
    List<String> names = testbed.devices().stream().map(Device::name).toList();
    Rate arrivals = condition.arrivals();
    return new TrialSpec(
        condition.policy(),
        condition.workload(),
        seed,
        micros(condition.duration()),
        micros(condition.warmup()),
        condition.parameters(),
        bits(arrivals),
        names.indexOf(testbed.source().name()),
        testbed.devices().stream()
            .map(device -> member(device, condition, seed, simulated))
            .toList(),
        testbed.receivers().stream().map(r -> flow(r, names, condition)).toList(),
        changes(Presence.script(condition, seed), names),
        options(condition),
        new Group(
            names.indexOf(testbed.owner()),
            switch (testbed.network().scenario()) {
              case WIFI_DIRECT -> Group.Source.MEMBER;
              case WIFI -> Group.Source.ON_THE_CHANNEL;
              case CELLULAR -> Group.Source.OFF_THE_CHANNEL;
            },
            testbed.shaped()),
        code(condition.policyPlugin()),
        code(condition.workloadPlugin()));
  }

  private static @Nullable PluginClass code(@Nullable Plugin plugin) {
    return plugin == null ? null : new PluginClass(plugin.className(), plugin.jar());
  }

  private static TrialSpec.Member member(
      Device device, Condition condition, long seed, boolean simulated) {
    Rate compute = device.compute().forWorkload(condition.workload());
    if (compute == null && simulated) {
      compute = device.measuredCompute().forWorkload(condition.workload());
    }
    RateTrace trace = device.compute().traceFor(condition.workload());
    Network network = condition.testbed().network();
    SourceLink link = device.link();
    Rate traced = link.trace() == null ? null : link.trace().times().meanRate();
    return new TrialSpec.Member(
        device.name(),
        device.role().helps(),
        device.link().present(),
        bits(compute),
        device.battery().percent(),
        simulated || device.access().virtual(),
        device.battery().rule(),
        device.battery().power(),
        firstKnown(
            device.wifiRate(), device.measuredWifiRate(), network.rate(), network.measuredRate()),
        firstKnown(link.rate(), traced, link.measuredRate(), network.cellRate()),
        trace == null
            ? null
            : new TrialSpec.ComputeTrace(
                trace.times().steps(), trace.computeStartMicros(device.name(), seed)));
  }

  /** In bit/s; infinite if none is known. */
  private static double firstKnown(@Nullable Rate... rates) {
    for (Rate rate : rates) {
      if (rate != null) {
        return rate.bitsPerSecond();
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static TrialSpec.Flow flow(Device receiver, List<String> names, Condition condition) {
    InputFile file = condition.files().get(receiver.name());
    Tasks tasks = condition.tasks().get(receiver.name());
    return new TrialSpec.Flow(
        names.indexOf(receiver.name()),
        receiver.weight(),
        file == null ? null : Long.valueOf(file.bytes()),
        condition.audience().contains(receiver.name()),
        tasks == null ? null : tasks.spec());
  }

  private static Map<String, String> options(Condition condition) {
    Map<String, String> options = new LinkedHashMap<>(condition.options());
    if (!condition.shipped().isEmpty()) {
      options.put(
          Command.SHIP,
          condition.shipped().stream()
              .map(file -> new File(file.path()).getName())
              .collect(Collectors.joining("\n")));
    }
    return options;
  }

  private static List<TrialSpec.Change> changes(List<Event> script, List<String> names) {
    List<TrialSpec.Change> changes = new ArrayList<>();
    for (int i = 0; i < script.size(); i++) {
      Event event = script.get(i);
      boolean forATime = event.leave() && Presence.returns(script, i);
      changes.add(
          new TrialSpec.Change(
              micros(event.at()),
              names.indexOf(event.device()),
              event.batteryPercent(),
              bits(event.compute()),
              event.leave() && !forATime,
              event.kill(),
              (forATime || event.enter()) ? Boolean.valueOf(event.enter()) : null));
    }
    return changes;
  }

  private static long micros(Duration duration) {
    return duration.toNanos() / 1000;
  }

  private static @Nullable Double bits(@Nullable Rate rate) {
    return rate == null ? null : Double.valueOf(rate.bitsPerSecond());
  }
}
