package eacc.cli.config;

import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Spelling;
import eacc.analysis.model.Access;
import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Testbed;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.yaml.InputPaths;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.config.yaml.YamlNode.Sequence;
import eacc.cli.config.yaml.YamlTree;
import eacc.runner.workload.Command;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists, one to a line, all that a user's files make eacc execute. It executes none of it. */
public final class Executions {
  private Executions() {}

  /** The plug-ins that an experiment's file names. Reading the experiment runs them. */
  public static List<String> ofPlugins(Path file) {
    return ofPlugins(ExperimentFile.pluginFiles(file));
  }

  public static List<String> ofPlugins(List<Path> files) {
    return files.stream()
        .map(InputPaths::absolute)
        .map(path -> visible("plug-in, on this computer and the devices: " + path))
        .toList();
  }

  /** Every command that an experiment's file can give its workload, swept or not. */
  public static List<String> ofWorkload(Path file) {
    List<String> commands = new ArrayList<>();
    Mapping root = YamlTree.read(file, new Problems());
    for (Setting<?> holder :
        List.of(ExperimentKeys.OPTIONS, ExperimentKeys.VARY, ExperimentKeys.POLICY)) {
      collect(root.get(holder.key()), false, commands);
    }
    return commands.stream().distinct().map(Executions::onTasks).toList();
  }

  private static void collect(@Nullable YamlNode node, boolean isCommand, List<String> commands) {
    if (node instanceof Mapping mapping) {
      for (Entry entry : mapping.entries()) {
        String last = entry.key().substring(entry.key().lastIndexOf('.') + 1);
        collect(entry.value(), isCommand || Spelling.same(last, Command.NAME), commands);
      }
    } else if (node instanceof Sequence list) {
      list.items().forEach(item -> collect(item, isCommand, commands));
    } else if (isCommand && node instanceof Scalar command) {
      commands.add(command.text());
    }
  }

  /** What the devices of an experiment execute, but for its plug-ins. */
  public static List<String> of(Experiment experiment) {
    Stream<String> commands = experiment.commands().stream().map(Executions::onTasks);
    return Stream.concat(commands, of(experiment.testbed()).stream()).toList();
  }

  private static String onTasks(String command) {
    return visible("for each task, on the devices: " + command);
  }

  /** The meters, captures and logins of a testbed. No sweep can change them. */
  public static List<String> of(Testbed testbed) {
    return testbed.devices().stream()
        .flatMap(device -> of(device).stream())
        .map(Executions::visible)
        .toList();
  }

  private static List<String> of(Device device) {
    Access access = device.access();
    String name = device.name();
    List<String> lines = new ArrayList<>();
    if (access.ssh() != null) {
      lines.add("login for " + name + ": ssh " + access.ssh());
    }
    if (access.identity() != null) {
      lines.add("  with the key " + access.identity());
    }
    if (access.knownHosts() != null) {
      lines.add("  trusting the hosts in " + access.knownHosts());
    }
    if (access.java() != null) {
      lines.add("java, on " + name + ": " + access.java());
    }
    if (access.adb() != null) {
      lines.add("eacc's runner, on " + name + ": the phone " + access.adb());
    }
    Access.Meter meter = access.meter();
    if (meter != null) {
      lines.add("meter of " + name + ", on this computer: " + meter.command());
      lines.add("  in the folder " + meter.folder());
    }
    String place = access.virtual() ? name + " (this computer)" : name;
    access
        .capture()
        .forEach(
            (file, command) -> lines.add("capture " + file + ", on " + place + ": " + command));
    return lines;
  }

  /** A control character could hide the rest of a command from its reader. */
  private static String visible(String line) {
    return line.replace("\n", "\\n").replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }
}
