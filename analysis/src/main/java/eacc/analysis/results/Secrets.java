package eacc.analysis.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import eacc.analysis.model.Access;
import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Sha256;
import eacc.analysis.model.Testbed;
import eacc.runner.log.LogEntry;
import eacc.runner.workload.Command;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Keeps a user's commands, logins and folders out of text that is made to be shared. A short hash
 * takes the place of each, so that equal ones still look equal. Hiding twice changes nothing more.
 */
public final class Secrets {
  private static final Pattern MARK = Pattern.compile("\\[hidden-[0-9a-f]{12}]");

  private static final Pattern HIDDEN_PATH = Pattern.compile(MARK + "[/\\\\]([^\\s\"':,]+)");

  /** An absolute path up to its last separator, unless it is in one of the system's own folders. */
  private static final String FOLDER =
      "(?<![\\w.~\\]/-])/{1,3}+(?!(?:sys|proc|dev|system|apex|usr|bin|etc|data/local)/)"
          + "(?:(?:home|Users)/[^\\s/\"':,]++(?!/)|[^\\s\"':,]{1,4096}(?=/))"
          + "|(?<!\\w)[A-Za-z]:\\\\[^\\n\"':,]{1,4096}(?=\\\\)";

  private static final Pattern FOLDERS = Pattern.compile(FOLDER);

  /** A word such as {@code TOKEN=abc} or {@code --key=abc}. */
  private static final Pattern ASSIGNMENT = Pattern.compile("[\\w-]++=['\"]?([^\\s'\";]++)");

  /** A shorter value is likelier to be a number or a word that the text has for its own reasons. */
  private static final int SHORTEST_VALUE = 8;

  private final Pattern pattern;

  private Secrets(List<Device> devices, List<String> commands) {
    Set<String> texts = new HashSet<>();
    commands.forEach(command -> collect(command, texts));
    devices.forEach(device -> collect(device.access(), texts));
    // A host is often called what its device is, and that name is no secret.
    devices.forEach(device -> texts.remove(device.name()));
    Stream<String> exact =
        texts.stream()
            .filter(text -> text.length() > 1 && !MARK.matcher(text).matches())
            .sorted(Comparator.comparing(String::length).reversed())
            .map(text -> "(?<![\\w-])" + Pattern.quote(text) + "(?![\\w-])");
    pattern =
        Pattern.compile(Stream.concat(exact, Stream.of(FOLDER)).collect(Collectors.joining("|")));
  }

  /** Those of the devices, and any absolute path. */
  public static Secrets of(Stream<Device> devices) {
    return new Secrets(devices.distinct().toList(), List.of());
  }

  /** Those of its devices, and its workload's commands. */
  static Secrets of(Experiment experiment) {
    Stream<Device> devices =
        experiment.conditions().stream().flatMap(c -> c.testbed().devices().stream());
    return new Secrets(devices.distinct().toList(), experiment.commands());
  }

  /** The testbed as a results folder holds it. */
  public static Testbed hidden(Testbed testbed) throws IOException {
    return Json.MAPPER.readValue(Json.bytes(testbed), Testbed.class);
  }

  public String hide(String text) {
    return pattern.matcher(text).replaceAll(found -> mark(found.group()));
  }

  Iterable<LogEntry> hide(Iterable<LogEntry> log) {
    return () -> StreamSupport.stream(log.spliterator(), false).map(this::hide).iterator();
  }

  private LogEntry hide(LogEntry entry) {
    if (entry instanceof LogEntry.Note note) {
      return new LogEntry.Note(note.micros(), hide(note.text()));
    }
    if (entry instanceof LogEntry.MeterFault fault) {
      return new LogEntry.MeterFault(hide(fault.text()));
    }
    return entry;
  }

  /** What stands for a whole secret. */
  static String mark(String secret) {
    if (MARK.matcher(secret).matches()) {
      return secret;
    }
    return "[hidden-" + Sha256.of(secret.getBytes(UTF_8)).substring(0, 12) + "]";
  }

  /** The workload's command as a results folder holds it. */
  public static String hiddenCommand(String command) {
    return mark(withoutFolders(command));
  }

  /** A condition's options as a results folder holds them. */
  static Map<String, String> hiddenOptions(Map<String, String> options) {
    Map<String, String> hidden = new TreeMap<>(options);
    hidden.replaceAll(
        (name, value) -> name.equals(Command.NAME) ? hiddenCommand(value) : withoutFolders(value));
    return hidden;
  }

  /** Leaves of each absolute path only its last name. */
  static String withoutFolders(String text) {
    return FOLDERS.matcher(text).replaceAll(found -> mark(found.group()));
  }

  /** Undoes {@link #withoutFolders}, given the path that each last name now has. */
  public static String withPaths(String text, UnaryOperator<String> pathOfName) {
    return HIDDEN_PATH
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(pathOfName.apply(found.group(1))));
  }

  private static void collect(Access access, Set<String> texts) {
    Stream.ofNullable(access.identity()).forEach(texts::add);
    Stream.ofNullable(access.knownHosts()).forEach(texts::add);
    String login = access.ssh();
    if (login != null) {
      String withoutPort = login.replaceFirst(":\\d+$", "");
      texts.addAll(List.of(login, withoutPort, withoutPort.replaceFirst(".*@", "")));
    }
    Access.Meter meter = access.meter();
    if (meter != null) {
      texts.add(meter.folder());
      collect(meter.command(), texts);
    }
    access.capture().values().forEach(command -> collect(command, texts));
  }

  /** A shell that complains or traces repeats parts of its command. */
  private static void collect(String command, Set<String> texts) {
    texts.add(command);
    ASSIGNMENT
        .matcher(command)
        .results()
        .forEach(
            word -> {
              texts.add(word.group());
              if (word.group(1).length() >= SHORTEST_VALUE) {
                texts.add(word.group(1));
              }
            });
  }
}
