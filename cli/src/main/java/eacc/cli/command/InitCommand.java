package eacc.cli.command;

import eacc.analysis.model.BadInputException;
import eacc.cli.command.starter.PluginTemplate;
import eacc.cli.command.starter.StarterFiles;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.adb.Attached;
import eacc.cli.device.adb.Listing;
import eacc.cli.device.adb.Phones;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description =
        "Writes a commented testbed from the attached phones (virtual if there are none) and an"
            + " experiment; or a plug-in and its experiment. Never overwrites a file.",
    footer = {
      "",
      "Examples:",
      "  eacc init lab",
      "  eacc init --paper paper",
      "  eacc init --policy round-robin"
    })
public final class InitCommand extends Subcommand {
  @Parameters(
      paramLabel = "DIR",
      arity = "0..1",
      description = "Where to write. Default: the current folder.")
  private Path folder = Path.of("");

  @Option(names = "--paper", description = "Write the paper's experiments and their testbeds.")
  private boolean paper;

  @Option(names = "--virtual", description = "Write a virtual testbed, and look for no phones.")
  private boolean virtual;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "Write a policy's source file, and an experiment that runs it.")
  private @Nullable String policy;

  @Option(names = "--tasks", description = "With --policy: one for tasks, earliest deadline first.")
  private boolean tasks;

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      description = "Write a workload's source file, and an experiment that runs it.")
  private @Nullable String workload;

  @Override
  public Integer call() throws IOException {
    if (Stream.of(paper, policy != null, workload != null).filter(given -> given).count() > 1) {
      throw new BadInputException("Give only one of --paper, --policy and --workload at a time.");
    } else if (tasks && policy == null) {
      throw new BadInputException("--tasks needs a policy's name, as in --policy edf --tasks.");
    } else if (policy != null) {
      PluginTemplate plugin = PluginTemplate.policy(policy, tasks);
      write(StarterFiles.of(plugin), plugin.experiment(), " --simulate");
    } else if (workload != null) {
      PluginTemplate plugin = PluginTemplate.workload(workload);
      write(StarterFiles.of(plugin), plugin.experiment(), "");
    } else if (paper) {
      write(StarterFiles.paper(), "rate-vs-time.yaml", " --simulate");
    } else {
      write(StarterFiles.of(phones()), "experiment.yaml", "");
    }
    return 0;
  }

  private void write(StarterFiles files, String experiment, String flags) {
    files.writeTo(folder).forEach(stdout()::println);
    String first = folder.resolve(experiment).toString();
    String word = first.matches("[\\w./\\\\:-]+") ? first : '"' + first + '"';
    stdout().println("Next: eacc run " + word + flags);
  }

  private List<Attached> phones() throws IOException {
    if (virtual) {
      return List.of();
    }
    List<Attached> listed;
    try {
      listed = Phones.list();
    } catch (UnavailableException e) {
      stderr()
          .println(
              "The testbed is virtual, since adb cannot be asked for phones: " + e.getMessage());
      return List.of();
    }
    Listing.notes(listed).forEach(stderr()::println);
    List<Attached> ready = Phones.distinct(listed);
    if (listed.isEmpty()) {
      stderr().println("The testbed is virtual, since adb lists no phone.");
    } else if (ready.isEmpty()) {
      throw new UnavailableException(
          "No phone is ready, so nothing was written. Mend that, or add --virtual.");
    }
    return ready;
  }
}
