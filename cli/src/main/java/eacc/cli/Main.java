package eacc.cli;

import eacc.cli.command.CalibrateCommand;
import eacc.cli.command.CompareCommand;
import eacc.cli.command.DeployCommand;
import eacc.cli.command.DevicesCommand;
import eacc.cli.command.DoctorCommand;
import eacc.cli.command.Failures;
import eacc.cli.command.InitCommand;
import eacc.cli.command.InspectCommand;
import eacc.cli.command.PlanCommand;
import eacc.cli.command.Release;
import eacc.cli.command.ReportCommand;
import eacc.cli.command.ReproduceCommand;
import eacc.cli.command.RunCommand;
import eacc.cli.plugin.PluginCache;
import eacc.cli.run.trial.Interruption;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.List;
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
    versionProvider = Release.class,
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
  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Print a stack trace with each error.")
  @SuppressWarnings("UnusedVariable") // Failures reads it through picocli.
  private boolean verbose;

  private static final List<Class<?>> COMMANDS =
      List.of(
          InitCommand.class,
          InspectCommand.class,
          PlanCommand.class,
          DevicesCommand.class,
          DeployCommand.class,
          DoctorCommand.class,
          RunCommand.class,
          ReportCommand.class,
          CompareCommand.class,
          ReproduceCommand.class,
          CalibrateCommand.class);

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.exit(Interruption.guard(() -> execute(arguments)));
  }

  private static int execute(String[] arguments) {
    try {
      CommandLine eacc = commandLine(arguments);
      int exitCode = eacc.execute(arguments);
      eacc.getOut().flush();
      return outputLost() ? Math.max(exitCode, Failures.UNAVAILABLE) : exitCode;
    } catch (OutOfMemoryError e) {
      System.err.println(
          "eacc ran out of memory. Saved trials are intact: allow it more, as with"
              + " EACC_OPTS=-Xmx"
              + 2 * Math.max(1, Math.round(Runtime.getRuntime().maxMemory() / 0x1p30))
              + "g, and run the same command again.");
      return Failures.UNAVAILABLE;
    } finally {
      PluginCache.close();
    }
  }

  /** Says so if stdout failed, unless its reader left by choice, as {@code head} does. */
  private static boolean outputLost() {
    if (!System.out.checkError()) {
      return false;
    }
    String reason = "";
    try {
      // System.out keeps the reason to itself, so one more write asks for it.
      new FileOutputStream(FileDescriptor.out).write('\n');
    } catch (IOException e) {
      reason = " (" + e.getMessage() + ")";
    }
    if (reason.contains("pipe")) {
      return false;
    }
    System.err.println("The output could not be written" + reason + "; send it somewhere else.");
    return true;
  }

  /** The command, ready to execute. Each subcommand takes time to build, so arguments pick one. */
  public static CommandLine commandLine(String... arguments) {
    CommandLine eacc = new CommandLine(new Main());
    COMMANDS.stream()
        .filter(
            type ->
                arguments.length > 0
                    && type.getAnnotation(Command.class).name().equals(arguments[0]))
        .forEach(eacc::addSubcommand);
    if (eacc.getSubcommands().isEmpty()) {
      COMMANDS.forEach(eacc::addSubcommand);
      CommandLine completion = new CommandLine(new AutoComplete.GenerateCompletion());
      completion
          .getCommandSpec()
          .usageMessage()
          .description("Prints a script that completes commands and options in bash and zsh.")
          .footerHeading("")
          .footer("", "Example:", "  eacc generate-completion > eacc.bash && source eacc.bash");
      eacc.addSubcommand(completion);
    }
    return eacc.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((mistake, typed) -> Failures.explain(mistake))
        .setExecutionExceptionHandler((failure, line, parsed) -> Failures.explain(failure, line));
  }
}
