package eacc.cli.plugin;

import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Condition;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Plugin;
import eacc.cli.plugin.Declarations.FileCheck;
import eacc.cli.plugin.Declarations.Question;
import eacc.cli.plugin.PluginEntry.Contract;
import eacc.runner.plugin.Guard;
import eacc.runner.plugin.Policies;
import eacc.runner.trial.Parameters;
import eacc.runner.workload.Command;
import eacc.runner.workload.Workloads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The policies and workloads that one experiment can name: eacc's own, and its plug-ins. */
public final class Plugins {
  /** The workload that comes with eacc, and is a plug-in because it needs a library. */
  private static final String VIDEO = "video";

  private static final String VIDEO_CLASS = "eacc.video.Video";

  private final List<PluginEntry> entries;
  private final Map<Question, Declarations> answers = new HashMap<>();
  private final Map<Map.Entry<Question, Path>, FileCheck> checks = new HashMap<>();
  private @Nullable Plugin video;

  private Plugins(List<PluginEntry> entries) {
    this.entries = entries;
  }

  /**
   * Compiles source files and opens jars, or finds that in the cache. Runs none of their code.
   *
   * @throws BadInputException with the file and line of each error
   */
  public static Plugins load(List<Path> paths) {
    if (!paths.isEmpty() && debugged()) {
      Guard.stopClock();
    }
    List<PluginFile> files = new ArrayList<>();
    for (Path path : paths.stream().distinct().toList()) {
      PluginFile file = new PluginFile(path);
      if (files.stream().anyMatch(other -> other.name().equalsIgnoreCase(file.name()))) {
        throw file.refusal("another of the plug-ins' files has this name; rename or remove one");
      }
      files.add(file);
    }
    try {
      return new Plugins(files.isEmpty() ? List.of() : PluginCache.build(files));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Makes a recorded plug-in ready to run, from copies of its files. One that ships with eacc has
   * none, and is this build's.
   *
   * @throws BadInputException if the copies are not what it was made from
   */
  public static Plugin rebuild(Plugin recorded, List<Path> copies, boolean forPhones)
      throws IOException {
    Plugins plugins = load(copies);
    Plugin built = recorded.with(Plugin::alpha, null);
    if (copies.isEmpty()) {
      built = plugins.video();
    } else if (plugins.entries.stream().map(PluginEntry::plugin).noneMatch(built::equals)) {
      throw new BadInputException(
          copies.get(0).getParent()
              + ": these are no longer the files that the plug-in "
              + recorded.name()
              + " was made from; restore them from a copy");
    }
    if (forPhones) {
      PluginCache.dex(built);
    }
    return built.with(Plugin::alpha, recorded.alpha());
  }

  /** Whether a debugger can attach to this process, and hold a plug-in up for any time. */
  public static boolean debugged() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .anyMatch(option -> option.matches("-(agentlib:|agentpath:.*|Xrun)jdwp.*"));
  }

  /** The name that experiments use: {@code RoundRobin} is {@code round-robin}. */
  public static String nameOf(String simpleName) {
    return simpleName
        .replaceAll("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|_+", "-")
        .toLowerCase(Locale.ROOT);
  }

  /** The workloads that need no {@code plugins} line. */
  public static List<String> shippedWorkloads() {
    return Stream.concat(Workloads.names().stream(), Stream.of(VIDEO, Command.NAME)).toList();
  }

  public List<String> policies() {
    return Stream.concat(Policies.names().stream(), names(Contract.POLICY)).toList();
  }

  public List<String> workloads() {
    return Stream.concat(shippedWorkloads().stream(), names(Contract.WORKLOAD)).toList();
  }

  /**
   * The options that a policy and a workload declare: what each takes and its default, by name.
   *
   * @throws eacc.runner.trial.Options.Refusal if one of the values will not do
   * @throws IllegalArgumentException if a built-in workload cannot take the packet size
   * @throws BadInputException if a plug-in cannot be made
   */
  public Map<String, String> options(
      String policy, String workload, Parameters parameters, Map<String, String> values) {
    Map<String, String> declared = new LinkedHashMap<>();
    declared.putAll(ask(Contract.POLICY, policy, parameters, values).options());
    declared.putAll(ask(Contract.WORKLOAD, workload, parameters, values).options());
    return declared;
  }

  /** Why a workload cannot take a file, with the remedy; empty if it can. */
  public Optional<String> refusal(
      String workload, Parameters parameters, Map<String, String> values, Path file) {
    return Optional.ofNullable(check(workload, parameters, values, file).refusal());
  }

  /**
   * Records which versions of plug-ins a condition runs, and keeps only the options that they or
   * its built-in policy and workload declare.
   *
   * @throws BadInputException if it is to run on a phone, and a plug-in cannot
   */
  public Condition attach(Condition condition, boolean simulate) {
    Parameters parameters = condition.parameters();
    Map<String, String> values = condition.options();
    Map<String, String> kept = new TreeMap<>(values);
    kept.keySet()
        .retainAll(options(condition.policy(), condition.workload(), parameters, values).keySet());
    Plugin workload = find(Contract.WORKLOAD, condition.workload());
    if (workload != null) {
      workload =
          workload.with(
              Plugin::alpha, ask(Contract.WORKLOAD, workload.name(), parameters, values).alpha());
    }
    Condition attached =
        condition
            .with(Condition::options, Collections.unmodifiableMap(kept))
            .withPlugins(find(Contract.POLICY, condition.policy()), workload);
    if (workload != null) {
      attached = attached.with(Condition::files, withOutputs(condition));
    }
    if (!simulate && condition.testbed().hasPhones()) {
      try {
        for (Plugin plugin : attached.plugins()) {
          PluginCache.dex(plugin);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return attached;
  }

  private Map<String, InputFile> withOutputs(Condition condition) {
    Map<String, InputFile> files = new TreeMap<>(condition.files());
    files.replaceAll(
        (receiver, file) -> {
          FileCheck check =
              check(
                  condition.workload(),
                  condition.parameters(),
                  condition.options(),
                  Path.of(file.path()));
          if (check.refusal() != null) {
            throw new BadInputException(file.path() + ": " + check.refusal());
          }
          return file.with(InputFile::output, check.output());
        });
    return Collections.unmodifiableMap(files);
  }

  private Stream<String> names(Contract contract) {
    return entries.stream().filter(e -> e.contract() == contract).map(e -> e.plugin().name());
  }

  private FileCheck check(
      String workload, Parameters parameters, Map<String, String> values, Path file) {
    return checks.computeIfAbsent(
        Map.entry(question(Contract.WORKLOAD, workload, parameters, values), file),
        asked -> Declarations.check(asked.getKey(), file.toFile()));
  }

  private Question question(
      Contract contract, String name, Parameters parameters, Map<String, String> values) {
    return new Question(contract, name, find(contract, name), parameters, Map.copyOf(values));
  }

  private Declarations ask(
      Contract contract, String name, Parameters parameters, Map<String, String> values) {
    return answers.computeIfAbsent(question(contract, name, parameters, values), Declarations::of);
  }

  /**
   * Packs it with only the classes that it needs and no runner has, since making dex takes long.
   */
  private Plugin video() {
    if (video == null) {
      try {

        NavigableMap<String, byte[]> classes =
            ClassReferences.from(
                Plugins.class.getClassLoader(),
                VIDEO_CLASS,
                ClassReferences.PLATFORM + "|eacc/runner/",
                code -> code);
        video = new Plugin(VIDEO, VIDEO_CLASS, Jars.sha256(classes), null);
        PluginCache.put(video.jar(), Jars.write(classes));

      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return video;
  }

  private @Nullable Plugin find(Contract contract, String name) {
    if (contract == Contract.WORKLOAD && name.equals(VIDEO)) {
      return video();
    }
    return entries.stream()
        .filter(entry -> entry.contract() == contract && entry.plugin().name().equals(name))
        .map(PluginEntry::plugin)
        .findFirst()
        .orElse(null);
  }
}
