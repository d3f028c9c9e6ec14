package eacc.cli.config.sweep;

import static eacc.analysis.keys.Words.quote;

import eacc.analysis.keys.Section;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Device;
import eacc.analysis.model.Testbed;
import eacc.cli.config.keys.DeviceKeys;
import eacc.cli.config.keys.EventKeys;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.keys.NetworkKeys;
import eacc.cli.config.keys.ParameterKeys;
import eacc.cli.config.keys.TestbedKeys;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the paths that one experiment can name. Fails with {@link IllegalArgumentException}. */
public final class SettingPaths {
  /** The name of a list of maps whose keys are whole paths. */
  static final String TOGETHER = "together";

  private static final List<String> ROOTS =
      Stream.of(
              TestbedKeys.DEVICES,
              TestbedKeys.NETWORK,
              ExperimentKeys.PARAMETERS,
              ExperimentKeys.OPTIONS,
              ExperimentKeys.DURATION,
              ExperimentKeys.WARMUP,
              ExperimentKeys.FILES,
              ExperimentKeys.EVENTS)
          .map(Setting::key)
          .toList();

  private final Testbed testbed;
  private final Section workloads;
  private final Collection<String> options;

  /** Takes the keys of {@code compute}, and the names of the options that are known so far. */
  public SettingPaths(Testbed testbed, Section workloads, Collection<String> options) {
    this.testbed = testbed;
    this.workloads = workloads;
    this.options = options;
  }

  public SettingPath of(String typed) {
    String path = withoutTestbed(typed);
    String[] parts = path.split("\\.", 2);
    String rest = parts.length > 1 ? parts[1] : "";
    String root = Spelling.match(parts[0], ROOTS).orElseThrow(() -> unknownRoot(path));
    return switch (root) {
      case "devices" -> device(rest);
      case "network" -> below(List.of(root), rest, NetworkKeys.SECTION);
      case "parameters" -> below(List.of(root), rest, ParameterKeys.SECTION);
      case "options" -> path(List.of(root, option(rest)), ExperimentKeys.OPTIONS);
      case "files" ->
          path(
              List.of(root, Words.oneOf(names(testbed.receivers())).apply(rest)),
              ExperimentKeys.FILES);
      case "events" -> event(rest);
      default -> below(List.of(), path, ExperimentKeys.SECTION);
    };
  }

  /**
   * The standard spelling of a path that leads to several settings and has no value of its own,
   * such as {@code parameters} or {@code devices.r1}.
   */
  Optional<String> group(String typed) {
    String[] parts = withoutTestbed(typed).split("\\.", 2);
    if (parts.length == 1) {
      return Spelling.match(
          parts[0], List.of("devices", "network", "parameters", "options", "files", TOGETHER));
    }
    String name = parts[1];
    return Spelling.match(parts[0], List.of("devices"))
        .flatMap(root -> Spelling.match(name, names(testbed.devices())).or(() -> pattern(name)))
        .map(device -> "devices." + device);
  }

  /** The name of the column that {@code vary} would make of a key. */
  public String name(String typed) {
    return group(typed).orElseGet(() -> of(typed).name());
  }

  public static List<String> names(List<Device> devices) {
    return devices.stream().map(Device::name).toList();
  }

  private static String withoutTestbed(String typed) {
    return Words.line(typed).replaceFirst("(?i)^testbed\\.", "");
  }

  private static Optional<String> pattern(String name) {
    return name.endsWith("*") ? Optional.of(name.toLowerCase(Locale.ROOT)) : Optional.empty();
  }

  /** An unknown name is refused where it is read, when all that the plug-ins declare is known. */
  private String option(String typed) {
    if (typed.isEmpty()) {
      throw new IllegalArgumentException("name an option, as in options.window");
    }
    return Spelling.match(typed, options).orElse(typed);
  }

  private SettingPath device(String rest) {
    List<String> all = names(testbed.devices());
    // A device's name may itself hold dots.
    int end = rest.lastIndexOf('.');
    while (end > rest.indexOf('.') && Spelling.match(rest.substring(0, end), all).isEmpty()) {
      end = rest.lastIndexOf('.', end - 1);
    }
    if (end < 0) {
      throw new IllegalArgumentException("name a device and its setting, as in devices.r1.battery");
    }
    String typed = rest.substring(0, end);
    SettingPath inner = below(List.of(), rest.substring(end + 1), DeviceKeys.SECTION);
    Optional<String> pattern =
        Spelling.match(typed, all).isEmpty() ? pattern(typed) : Optional.empty();
    String name = pattern.orElseGet(() -> Words.oneOf(all).apply(typed));
    List<String> devices =
        pattern.isPresent() ? startingWith(name.substring(0, name.length() - 1)) : List.of(name);
    return new SettingPath(
        "devices." + name + "." + inner.name(),
        devices.stream()
            .map(
                d ->
                    Stream.concat(Stream.of("devices", d), inner.targets().get(0).stream())
                        .toList())
            .toList(),
        inner.passed());
  }

  private List<String> startingWith(String start) {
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

  private SettingPath event(String rest) {
    if (rest.isEmpty()) {
      return path(List.of("events"), ExperimentKeys.EVENTS);
    }
    String[] parts = rest.split("\\.", 2);
    if (parts.length < 2 || !parts[0].matches("[1-9]\\d{0,3}")) {
      throw new IllegalArgumentException("name an event, counted from 1, as in events.1.at");
    }
    return below(List.of("events", parts[0]), parts[1], EventKeys.SECTION);
  }

  private SettingPath below(List<String> start, String typed, Section section) {
    if (typed.isEmpty()) {
      throw new IllegalArgumentException(
          "name one of its settings, as in " + section.name() + "." + section.keys().get(1));
    }
    List<String> keys = new ArrayList<>(start);
    List<Setting<?>> passed = new ArrayList<>();
    Section next = section;
    for (String part : typed.split("\\.", -1)) {
      if (next == null) {
        throw new IllegalArgumentException("the path ends before " + quote(part) + "; shorten it");
      }
      Setting<?> setting = (next.equals(DeviceKeys.SHIPPED_WORKLOADS) ? workloads : next).get(part);
      keys.add(setting.key());
      passed.add(setting);
      next = setting.inner();
    }
    return new SettingPath(String.join(".", keys), List.of(keys), passed);
  }

  private static SettingPath path(List<String> keys, Setting<?> setting) {
    return new SettingPath(String.join(".", keys), List.of(keys), List.of(setting));
  }

  private IllegalArgumentException unknownRoot(String path) {
    String first = path.split("\\.", 2)[0];
    if (Spelling.match(first, SetArguments.LISTS).isPresent()) {
      return new IllegalArgumentException("this takes a list by itself; move it out of \"vary\"");
    }
    Optional<String> root =
        Stream.of(ParameterKeys.SECTION, NetworkKeys.SECTION)
            .filter(section -> section.find(first).isPresent())
            .map(Section::name)
            .findFirst()
            .or(() -> Spelling.match(first, options).map(key -> "options"))
            .or(() -> Spelling.match(first, names(testbed.devices())).map(key -> "devices"));
    List<String> starts = Stream.concat(ROOTS.stream(), Stream.of(TOGETHER)).toList();
    return new IllegalArgumentException(
        "no path that can vary starts with "
            + quote(first)
            + "; "
            + root.map(r -> "did you mean " + quote(r + "." + path) + "?")
                .orElseGet(() -> Spelling.advice(first, starts)));
  }
}
