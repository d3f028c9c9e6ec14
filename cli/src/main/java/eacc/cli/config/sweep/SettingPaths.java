package eacc.cli.config.sweep;

import static eacc.analysis.keys.Words.quote;
import static eacc.cli.config.keys.ExperimentKeys.TESTBED;

import eacc.analysis.keys.RecordKeys;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Testbed;
import eacc.analysis.model.Trait;
import eacc.cli.config.keys.ExperimentKeys;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads the paths that one experiment can name. Fails with {@link IllegalArgumentException}.
 *
 * @param devices their names as they are written: one name for all those that a count makes
 */
public record SettingPaths(Testbed testbed, List<String> devices, SettingWalk walk) {
  /** The name of a list of maps whose keys are whole paths. */
  static final String TOGETHER = "together";

  private static final List<String> ROOTS =
      Stream.concat(
              Stream.of("devices", "network", "parameters", "options", "files", "tasks", "events"),
              RecordKeys.of(Condition.class).section().keys().stream())
          .toList();

  public SettingPath of(String typed) {
    String whole = withoutTestbed(typed);
    String[] parts = whole.split("\\.", 2);
    String rest = parts.length > 1 ? parts[1] : "";
    String root = Spelling.match(parts[0], ROOTS).orElseThrow(() -> unknownRoot(whole));
    SettingPath path =
        ExperimentKeys.SECTION
            .find(root)
            .map(SettingPath::of)
            .orElseGet(() -> SettingPath.of(TESTBED).inner(TESTBED.keys().get(root)));
    Setting<?> top = path.setting();
    if (top.is(Trait.NAMED) || (top.is(Trait.LIST) && !rest.isEmpty())) {
      Selection chosen = select(root, rest);
      path = path.members(chosen.name, Set.copyOf(chosen.keys));
      rest = chosen.rest;
    }
    if (rest.isEmpty() && top.inner() != null && !path.name().equals("events")) {
      String example = path.name() + "." + top.keys().keys().get(1);
      throw new IllegalArgumentException("name one of its settings, as in " + example);
    }
    for (String part : rest.isEmpty() ? new String[0] : rest.split("\\.", -1)) {
      if (path.setting().inner() == null) {
        throw new IllegalArgumentException("the path ends before " + quote(part) + "; shorten it");
      }
      path = path.inner(path.setting().keys().withWorkloads(walk.workloads()).get(part));
    }
    return path;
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
        .flatMap(root -> Spelling.match(name, devices).or(() -> pattern(name)))
        .map(device -> "devices." + device);
  }

  /** The name of the column that {@code vary} would make of a key. */
  public String name(String typed) {
    return group(typed).orElseGet(() -> of(typed).name());
  }

  private static String withoutTestbed(String typed) {
    return Words.line(typed).replaceFirst("(?i)^testbed\\.", "");
  }

  private static Optional<String> pattern(String name) {
    return name.endsWith("*") ? Optional.of(name.toLowerCase(Locale.ROOT)) : Optional.empty();
  }

  /** The names or the number that a path gives after its first key, and what follows them. */
  private record Selection(String name, List<String> keys, String rest) {
    Selection(String name, String rest) {
      this(name, List.of(name), rest);
    }
  }

  private Selection select(String root, String typed) {
    return switch (root) {
      case "devices" -> devices(typed);
      case "files" ->
          new Selection(Words.oneOf(Device.names(testbed.receivers())).apply(typed), "");
      case "tasks" -> tasks(typed);
      case "events" -> {
        if (!typed.matches("[1-9]\\d{0,3}\\..*")) {
          throw new IllegalArgumentException("name an event, counted from 1, as in events.1.at");
        }
        yield new Selection(
            typed.substring(0, typed.indexOf('.')), typed.substring(typed.indexOf('.') + 1));
      }
      default -> {
        if (typed.isEmpty()) {
          throw new IllegalArgumentException("name an option, as in options.window");
        }
        // An unknown one is refused where it is read, when all that the plug-ins declare is known.
        yield new Selection(Spelling.match(typed, walk.options().keySet()).orElse(typed), "");
      }
    };
  }

  private Selection tasks(String path) {
    int end = path.lastIndexOf('.');
    if (end < 0) {
      throw new IllegalArgumentException("name a receiver and a setting, as in tasks.r1.every");
    }
    String receiver = Words.oneOf(Device.names(testbed.receivers())).apply(path.substring(0, end));
    return new Selection(receiver, path.substring(end + 1));
  }

  private Selection devices(String path) {
    // A device's name may itself hold dots.
    int end = path.lastIndexOf('.');
    while (end > path.indexOf('.') && Spelling.match(path.substring(0, end), devices).isEmpty()) {
      end = path.lastIndexOf('.', end - 1);
    }
    if (end < 0) {
      throw new IllegalArgumentException("name a device and its setting, as in devices.r1.battery");
    }
    String typed = path.substring(0, end);
    String rest = path.substring(end + 1);
    return pattern(typed)
        .filter(name -> Spelling.match(typed, devices).isEmpty())
        .map(name -> new Selection(name, startingWith(name.substring(0, name.length() - 1)), rest))
        .orElseGet(() -> new Selection(device(typed), rest));
  }

  private String device(String typed) {
    if (!devices.contains(typed) && Device.names(testbed.devices()).contains(typed)) {
      throw new IllegalArgumentException(
          typed
              + " is made by a count; name the device that has the count, or list "
              + typed
              + " by itself");
    }
    return Words.oneOf(devices).apply(typed);
  }

  private List<String> startingWith(String start) {
    List<String> names =
        devices.stream()
            .filter(name -> !name.equals(testbed.source().name()))
            .filter(name -> name.toLowerCase(Locale.ROOT).startsWith(start))
            .toList();
    if (names.isEmpty()) {
      throw new IllegalArgumentException(
          "no receiver's or helper's name starts with " + quote(start) + "; check the testbed");
    }
    return names;
  }

  private IllegalArgumentException unknownRoot(String path) {
    String first = path.split("\\.", 2)[0];
    if (Spelling.match(first, SetArguments.LISTS).isPresent()) {
      return new IllegalArgumentException("this takes a list by itself; move it out of \"vary\"");
    }
    Optional<String> root =
        Stream.of(ExperimentKeys.PARAMETERS, ExperimentKeys.NETWORK)
            .filter(home -> home.keys().find(first).isPresent())
            .map(Setting::key)
            .findFirst()
            .or(() -> Spelling.match(first, walk.options().keySet()).map(key -> "options"))
            .or(() -> Spelling.match(first, devices).map(key -> "devices"));
    List<String> starts = Stream.concat(ROOTS.stream(), Stream.of(TOGETHER)).toList();
    return new IllegalArgumentException(
        "no path that can vary starts with "
            + quote(first)
            + "; "
            + root.map(r -> "did you mean " + quote(r + "." + path) + "?")
                .orElseGet(() -> Spelling.advice(first, starts)));
  }
}
