package eacc.cli;

import eacc.analysis.results.FolderInUseException;
import eacc.analysis.results.ResultsException;
import eacc.cli.failure.BadInputException;
import eacc.cli.run.Interruption;
import eacc.cli.session.Causes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code eacc} command: picks a subcommand, and turns its failures into exit codes. */
@Command(
    name = "eacc",
    description = "Runs experiments in cooperative computation on groups of phones.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      InitCommand.class,
      PlanCommand.class,
      DevicesCommand.class,
      DeployCommand.class,
      DoctorCommand.class,
      RunCommand.class,
      ReportCommand.class,
      CalibrateCommand.class,
      AutoComplete.GenerateCompletion.class,
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:done",
      "1:a trial failed, or an expectation was not met",
      "2:bad input",
      "3:a device or tool is unavailable",
      "130:interrupted"
    },
    footer = {"", "Example:", "  eacc run testbeds/quickstart.yaml"})
public final class Main {
  static final int FAILED = 1;
  private static final int BAD_INPUT = 2;
  private static final int UNAVAILABLE = 3;
  private static final int INTERRUPTED = 130;

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Print a stack trace with each error.")
  private boolean verbose;

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.exit(Interruption.guard(() -> execute(arguments)));
  }

  private static int execute(String[] arguments) {
    try {
      return commandLine().execute(arguments);
    } catch (OutOfMemoryError e) {
      System.err.println(
          "eacc ran out of memory. Saved trials are intact: allow it more, as with"
              + " JAVA_TOOL_OPTIONS=-Xmx4g, and run the same command again.");
      return UNAVAILABLE;
    }
  }

  /** The whole command, ready to execute. */
  public static CommandLine commandLine() {
    CommandLine eacc = new CommandLine(new Main());
    Objects.requireNonNull(eacc.getSubcommands().get("generate-completion"))
        .getCommandSpec()
        .usageMessage()
        .description("Prints a script that completes commands and options in bash and zsh.")
        .footerHeading("")
        .footer("", "Example:", "  eacc generate-completion > eacc.bash && source eacc.bash");
    return eacc.setExpandAtFiles(false)
        .setParameterExceptionHandler((mistake, arguments) -> explain(mistake))
        .setExecutionExceptionHandler((failure, line, parsed) -> explain(failure, line));
  }

  /** The release, as results record it. */
  public static String version() {
    return Objects.requireNonNullElse(
        Main.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  private static int explain(CommandLine.ParameterException mistake) {
    CommandLine line = mistake.getCommandLine();
    PrintWriter err = line.getErr();
    err.println(mistake.getMessage());
    if (line.getParent() == null) {
      line.usage(err);
    } else {
      CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err);
      err.println("See \"" + line.getCommandSpec().qualifiedName() + " --help\".");
    }
    return BAD_INPUT;
  }

  /** Prints a failure, and returns its exit code. */
  static int explain(Exception thrown, CommandLine line) {
    if (Interruption.requested()) {
      return INTERRUPTED;
    }
    Throwable failure = thrown instanceof UncheckedIOException e ? e.getCause() : thrown;
    PrintWriter err = line.getErr();
    if (line.getCommandSpec().root().userObject() instanceof Main main && main.verbose) {
      thrown.printStackTrace(err);
    }
    if (failure instanceof BadInputException || failure instanceof ResultsException) {
      err.println(failure.getMessage());
      return BAD_INPUT;
    }
    if (failure instanceof IOException || failure instanceof FolderInUseException) {
      err.println(Causes.describe(failure));
      return UNAVAILABLE;
    }
    err.println("eacc met a fault of its own: " + failure);
    err.println("Run it again with --verbose, and report what it prints.");
    return FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"eacc " + version()};
    }
  }
}
