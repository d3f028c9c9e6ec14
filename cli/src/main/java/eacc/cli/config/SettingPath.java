package eacc.cli.config;

import static eacc.cli.config.Problems.quote;

import eacc.analysis.model.Device;
import eacc.analysis.model.Testbed;
import eacc.runner.workload.Workloads;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A key of {@code vary}.
 *
 * @param name in its standard spelling, which heads a column of the results
 * @param targets the keys that lead to each setting; a pattern of device names has several
 */
record SettingPath(String name, List<List<String>> targets) {
  private static final List<String> ROOTS =
      List.of("devices", "network", "parameters", "duration", "warmup", "files", "events");

  /** What the host acts on once, before the first trial. */
  private static final Set<String> FIXED =
      Set.of(
          "role adb ssh identity known-hosts address java radio gauge join band channel note"
              .split(" "));

  /** Reads a path, or throws {@link IllegalArgumentException} with a remedy. */
  static SettingPath of(String typed, Testbed testbed) {
    String path = Words.line(typed).replaceFirst("(?i)^testbed\\.", "");
    String[] parts = path.split("\\.", 2);
    String rest = parts.length > 1 ? parts[1] : "";
    String root = Spelling.match(parts[0], ROOTS).orElseThrow(() -> unknownRoot(path, testbed));
    return switch (root) {
      case "devices" -> device(rest, testbed);
      case "network" -> single(root, keys(rest, Section.NETWORK.keys()));
      case "parameters" -> single(root, keys(rest, Section.PARAMETERS.keys()));
      case "files" -> single(root, List.of(Words.oneOf(names(testbed.receivers())).apply(rest)));
      case "events" -> single(root, event(rest));
      default -> single(root, rest.isEmpty() ? List.of() : keys(rest, List.of()));
    };
  }

  boolean inTestbed() {
    return name.startsWith("devices.") || name.startsWith("network.");
  }

  boolean overlaps(SettingPath other) {
    int shared = Math.min(targets.get(0).size(), other.targets.get(0).size());
    var starts = Set.copyOf(targets.stream().map(t -> t.subList(0, shared)).toList());
    return other.targets.stream().anyMatch(t -> starts.contains(t.subList(0, shared)));
  }

  private static SettingPath single(String root, List<String> keys) {
    List<String> target = Stream.concat(Stream.of(root), keys.stream()).toList();
    return new SettingPath(String.join(".", target), List.of(target));
  }

  private static SettingPath device(String rest, Testbed testbed) {
    List<String> all = names(testbed.devices());
    // A device's name may itself hold dots.
    int end = rest.lastIndexOf('.');
    while (end > rest.indexOf('.') && Spelling.match(rest.substring(0, end), all).isEmpty()) {
      end = rest.lastIndexOf('.', end - 1);
    }
    if (end < 0) {
      throw new IllegalArgumentException("name a device and its setting, as in devices.r1.battery");
    }
    String name = rest.substring(0, end);
    List<String> keys = keys(rest.substring(end + 1), Section.DEVICE.keys());
    List<String> devices;
    if (name.endsWith("*") && Spelling.match(name, all).isEmpty()) {
      name = name.toLowerCase(Locale.ROOT);
      devices = startingWith(name.substring(0, name.length() - 1), testbed);
    } else {
      name = Words.oneOf(all).apply(name);
      devices = List.of(name);
    }
    return new SettingPath(
        "devices." + name + "." + String.join(".", keys),
        devices.stream()
            .map(d -> Stream.concat(Stream.of("devices", d), keys.stream()).toList())
            .toList());
  }

  private static List<String> startingWith(String start, Testbed testbed) {
    List<String> names =
        testbed.devices().stream()
            .filter(device -> device.role() != Device.Role.SOURCE)
            .map(Device::name)
            .filter(name -> name.toLowerCase(Locale.ROOT).startsWith(start))
            .toList();
    if (names.isEmpty()) {
      throw new IllegalArgumentException(
          "no receiver's or helper's name starts with " + quote(start) + "; check the testbed");
    }
    return names;
  }

  private static List<String> event(String rest) {
    if (rest.isEmpty()) {
      return List.of();
    }
    String[] parts = rest.split("\\.", 2);
    if (parts.length < 2 || !parts[0].matches("[1-9]\\d{0,3}")) {
      throw new IllegalArgumentException("name an event, counted from 1, as in events.1.at");
    }
    return List.of(parts[0], keys(parts[1], Section.EVENT.keys()).get(0));
  }

  private static List<String> keys(String typed, List<String> first) {
    List<String> keys = new ArrayList<>();
    List<String> known = first;
    for (String part : typed.split("\\.", -1)) {
      if (known.isEmpty()) {
        throw new IllegalArgumentException("the path ends before " + quote(part) + "; shorten it");
      }
      String key = Words.oneOf(known).apply(part);
      if (keys.isEmpty() && FIXED.contains(key)) {
        throw new IllegalArgumentException(
            key + " holds for a whole run; write an experiment for each value");
      }
      keys.add(key);
      known = first.equals(Section.EVENT.keys()) ? List.of() : below(key, first, keys.size() == 1);
    }
    return keys;
  }

  private static List<String> below(String key, List<String> top, boolean first) {
    return switch (key) {
      case "link" -> top.contains("role") && first ? Section.LINK.keys() : List.of();
      case "energy" -> Section.ENERGY.keys();
      case "power" -> Section.POWER.keys();
      case "measured" ->
          (top.contains("role") ? Section.DEVICE_MEASURED : Section.NETWORK_MEASURED).keys();
      case "compute" ->
          Stream.concat(Workloads.names().stream(), Stream.of(DeviceReader.OTHER_WORKLOADS))
              .toList();
      default -> List.of();
    };
  }

  private static IllegalArgumentException unknownRoot(String path, Testbed testbed) {
    String first = path.split("\\.", 2)[0];
    if (Spelling.match(first, List.of("policy", "workload", "helpers", "seeds")).isPresent()) {
      return new IllegalArgumentException("this takes a list by itself; move it out of \"vary\"");
    }
    Optional<String> root =
        Spelling.match(first, Section.PARAMETERS.keys())
            .map(key -> "parameters")
            .or(() -> Spelling.match(first, Section.NETWORK.keys()).map(key -> "network"))
            .or(() -> Spelling.match(first, names(testbed.devices())).map(key -> "devices"));
    return new IllegalArgumentException(
        "no path that can vary starts with "
            + quote(first)
            + "; "
            + root.map(r -> "did you mean " + quote(r + "." + path) + "?")
                .orElseGet(() -> Spelling.advice(first, ROOTS)));
  }

  static List<String> names(List<Device> devices) {
    return devices.stream().map(Device::name).toList();
  }
}
