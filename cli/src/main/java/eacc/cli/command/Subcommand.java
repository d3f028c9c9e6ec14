package eacc.cli.command;

import eacc.analysis.model.BadInputException;
import eacc.analysis.report.Report;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.session.Causes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * What the commands share. Each returns its exit code, or throws what {@link Failures} explains.
 */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  /** Writes a report's files. */
  interface Writing {
    Report write(Consumer<String> terminal) throws IOException;
  }

  CommandLine line() {
    return Objects.requireNonNull(spec).commandLine();
  }

  PrintWriter stdout() {
    return line().getOut();
  }

  PrintWriter stderr() {
    return line().getErr();
  }

  /** Prints nothing if there are no lines. */
  static void list(String heading, List<String> lines, PrintWriter out) {
    if (!lines.isEmpty()) {
      out.println(heading);
      lines.forEach(line -> out.println("  " + line));
      out.flush();
    }
  }

  /** Goes on after a bad file, so that the mistakes of all come at once. */
  static void eachFile(List<Path> files, Consumer<Path> step) {
    Set<String> mistakes = new LinkedHashSet<>();
    for (Path file : files) {
      try {
        step.accept(file);
      } catch (BadInputException e) { // An indented line belongs to the mistake above it.
        mistakes.addAll(List.of(String.valueOf(e.getMessage()).split("\n(?! )", -1)));
      }
    }
    if (!mistakes.isEmpty()) {
      throw new BadInputException(String.join("\n", mistakes));
    }
  }

  /** Prints the tables as soon as they are known, and the page's path once it is written. */
  Report report(Writing writing, Path out) throws IOException {
    Report report;
    try {
      report = writing.write(text -> stdout().printf("%s%n%n", text.stripTrailing()).flush());
    } catch (IOException | UncheckedIOException e) {
      String again = line().getCommandName().equals("compare") ? "compare" : "report";
      throw new UnavailableException(
          "The report could not be written to %s: %s. The trials are intact: free some space, or use \"eacc %s\" with --out."
              .formatted(out, Causes.describe(e), again),
          e);
    }
    report.warnings().forEach(stderr()::println);
    stdout().println("Report: " + report.page());
    return report;
  }
}
