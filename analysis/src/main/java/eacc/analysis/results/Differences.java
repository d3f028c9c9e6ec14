package eacc.analysis.results;

import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Kind;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says why the trials of two manifests must not be pooled, whatever their conditions are. */
final class Differences {
  private static final int MOST_NAMED = 5;

  /** How the model of every virtual device starts, whatever network it is on. */
  private static final String VIRTUAL = "virtual";

  private Differences() {}

  static Optional<String> ofExperiments(Manifest old, Manifest next) {
    if (!old.experiment().name().equals(next.experiment().name())) {
      return Optional.of(change("name", old.experiment().name(), next.experiment().name()));
    }
    if ((old.kind() == Kind.SIMULATED) != (next.kind() == Kind.SIMULATED)) {
      return Optional.of(change("kind (--simulate)", old.kind().label(), next.kind().label()));
    }
    return Optional.empty();
  }

  static Optional<String> ofKinds(Kind old, Kind next) {
    return old == next ? Optional.empty() : Optional.of(change("kind", old.label(), next.label()));
  }

  /**
   * Names a device that has been replaced. An emulator or a virtual machine may move to another
   * host, which can rename it. A virtual device's model says what network it is on, and so counts.
   */
  static Optional<String> ofDevices(Map<String, DeviceInfo> old, Map<String, DeviceInfo> next) {
    for (Map.Entry<String, DeviceInfo> entry : old.entrySet()) {
      DeviceInfo was = entry.getValue();
      DeviceInfo is = next.getOrDefault(entry.getKey(), was);
      if (!(namedByHost(was) && namedByHost(is)) && !was.model().equals(is.model())) {
        return Optional.of(change("the model of " + entry.getKey(), was.model(), is.model()));
      }
      if (is.otherUnitThan(was)) {
        return Optional.of(entry.getKey() + " was another " + was.model() + " than it is now");
      }
    }
    return Optional.empty();
  }

  static String change(String setting, @Nullable Object old, @Nullable Object next) {
    return setting
        + " was "
        + Objects.toString(old, "not set")
        + " and is now "
        + Objects.toString(next, "not set");
  }

  static String list(Collection<String> changes) {
    return some(changes, MOST_NAMED);
  }

  /** The first few items, and how many more there are. */
  static String some(Collection<?> items, int most) {
    return items.stream().limit(most).map(String::valueOf).collect(Collectors.joining(", "))
        + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
  }

  private static boolean namedByHost(DeviceInfo device) {
    return device.emulated() && !device.model().startsWith(VIRTUAL);
  }
}
