package eacc.cli.command;

import eacc.cli.config.Executions;
import eacc.cli.config.TestbedFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code eacc inspect}. */
@Command(
    name = "inspect",
    description =
        "Lists all that a file would make eacc execute: plug-ins, commands, meters, captures and logins."
            + " Executes none of it.",
    footer = {"", "Example:", "  eacc inspect downloaded.yaml"})
public final class InspectCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "An experiment or a testbed.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--testbed",
      paramLabel = "FILE",
      description = "Use this testbed in place of the experiment's.")
  private @Nullable Path testbed;

  @Override
  public Integer call() {
    for (Path file : files) {
      List<String> lines = new ArrayList<>(Executions.ofPlugins(file));
      lines.addAll(Executions.ofWorkload(file));
      lines.addAll(Executions.of(TestbedFile.read(Objects.requireNonNullElse(testbed, file))));
      if (lines.isEmpty()) {
        stdout().println(file + " executes nothing but eacc itself.");
      }
      list(file + " would execute:", lines, stdout());
    }
    return 0;
  }
}
