package eacc.cli.command;

import eacc.cli.command.starter.StarterFiles;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.adb.Attached;
import eacc.cli.device.adb.Listing;
import eacc.cli.device.adb.Phones;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "init",
    description =
        "Writes a commented testbed from the attached phones (virtual if there are none) and an"
            + " experiment. Never overwrites a file.",
    footer = {"", "Examples:", "  eacc init lab", "  eacc init --paper paper"})
@SuppressWarnings("NullAway.Init")
public final class InitCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      arity = "0..1",
      description = "Where to write. Default: the current folder.")
  private Path folder = Path.of("");

  @Option(names = "--paper", description = "Write the paper's experiments and their testbeds.")
  private boolean paper;

  @Option(names = "--virtual", description = "Write a virtual testbed, and look for no phones.")
  private boolean virtual;

  @Override
  public Integer call() throws IOException {
    StarterFiles files = paper ? StarterFiles.paper() : StarterFiles.of(phones());
    PrintWriter out = spec.commandLine().getOut();
    files.writeTo(folder).forEach(out::println);
    String first = folder.resolve(paper ? "rate-vs-time.yaml" : "experiment.yaml").toString();
    String word = first.matches("[\\w./\\\\:-]+") ? first : '"' + first + '"';
    out.println("Next: eacc run " + word + (paper ? " --simulate" : ""));
    return 0;
  }

  private List<Attached> phones() throws IOException {
    if (virtual) {
      return List.of();
    }
    PrintWriter err = spec.commandLine().getErr();
    List<Attached> listed;
    try {
      listed = Phones.list();
    } catch (UnavailableException e) {
      err.println(
          "The testbed is virtual, since adb cannot be asked for phones: " + e.getMessage());
      return List.of();
    }
    Listing.notes(listed).forEach(err::println);
    List<Attached> ready = Phones.distinct(listed);
    if (listed.isEmpty()) {
      err.println("The testbed is virtual, since adb lists no phone.");
    } else if (ready.isEmpty()) {
      throw new UnavailableException(
          "No phone is ready, so nothing was written. Mend that, or add --virtual.");
    }
    return ready;
  }
}
