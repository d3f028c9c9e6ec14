package eacc.cli.command;

import eacc.analysis.model.BadInputException;
import eacc.analysis.results.FolderInUseException;
import eacc.analysis.results.ResultsException;
import eacc.cli.device.session.Causes;
import eacc.cli.run.trial.Interruption;
import eacc.runner.plugin.PluginFault;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import picocli.CommandLine;

/** Turns what a command throws into a message and an exit code. */
public final class Failures {
  static final int FAILED = 1;
  private static final int BAD_INPUT = 2;
  public static final int UNAVAILABLE = 3;
  private static final int INTERRUPTED = 130;

  private Failures() {}

  /** Prints a mistake on the command line, and returns its exit code. */
  public static int explain(CommandLine.ParameterException mistake) {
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
  public static int explain(Exception thrown, CommandLine line) {
    if (Interruption.requested()) {
      return INTERRUPTED;
    }
    Throwable failure = thrown instanceof UncheckedIOException e ? e.getCause() : thrown;
    PrintWriter err = line.getErr();
    if (Boolean.TRUE.equals(line.getCommandSpec().root().findOption("--verbose").getValue())) {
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
    if (failure instanceof PluginFault) {
      err.println(failure.getMessage());
      return FAILED;
    }
    err.println("eacc met a fault of its own: " + failure);
    err.println("Run it again with --verbose, and report what it prints.");
    return FAILED;
  }
}
