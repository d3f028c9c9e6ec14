package eacc.cli.run.live;

import eacc.analysis.model.Gates;
import eacc.cli.device.session.Parallel;
import eacc.cli.network.LiveDevice;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Compares real batteries with an experiment's gates. */
final class BatteryGates {
  private final Gates gates;
  private final Consumer<String> warnings;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  BatteryGates(Gates gates, Consumer<String> warnings) {
    this.gates = gates;
    this.warnings = warnings;
  }

  /** Returns what keeps a trial from starting now. */
  List<String> objections(List<LiveDevice> nodes) throws IOException {
    if (gates.minPercent() == null && gates.maxCelsius() == null) {
      return List.of();
    }
    List<LiveDevice> real =
        nodes.stream().filter(node -> !node.device().access().virtual()).toList();
    return Parallel.map(real, this::objections).stream().flatMap(Collection::stream).toList();
  }

  private List<String> objections(LiveDevice node) throws IOException {
    LogEntry.BatterySample sample = node.battery();
    if (sample == null || sample.percent() == null || sample.celsius() == null) {
      // Its readings may have been frozen since it started.
      node.requireReady();
    }
    return objections(node.name(), sample);
  }

  List<String> objections(String device, LogEntry.@Nullable BatterySample sample) {
    List<String> objections = new ArrayList<>();
    Double percent = sample == null ? null : sample.percent();
    Double celsius = sample == null ? null : sample.celsius();
    Double least = gates.minPercent();
    Double most = gates.maxCelsius();
    if (least != null && percent == null) {
      warnOnce(device + " reports no battery level, so min-battery cannot hold it back.");
    } else if (least != null && percent != null && percent < least) {
      objections.add(
          String.format(Locale.ROOT, "%s is at %.0f %%, below %.0f %%", device, percent, least));
    }
    if (most != null && celsius == null) {
      warnOnce(device + " reports no temperature, so max-temperature cannot hold it back.");
    } else if (most != null && celsius != null && celsius > most) {
      objections.add(
          String.format(Locale.ROOT, "%s is at %.1f C, above %.1f C", device, celsius, most));
    }
    return objections;
  }

  private void warnOnce(String warning) {
    if (warned.add(warning)) {
      warnings.accept(warning);
    }
  }
}
