package eacc.cli.command;

import eacc.analysis.report.Report;
import eacc.analysis.report.Reports;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.session.Causes;
import eacc.cli.run.Folders;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code eacc report}. */
@Command(
    name = "report",
    description = "Draws the report again from results folders, and merges shards.",
    footer = {
      "",
      "Examples:",
      "  eacc report",
      "  eacc report results/study --style paper",
      "  eacc report shard-1 shard-2 --out merged"
    })
public final class ReportCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      description = "A results folder, or a folder of them. Default: the latest in results/.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write DIR/report. Default: the one folder given, or results/merged.")
  private @Nullable Path out;

  @Mixin private StyleOption style = new StyleOption();

  @Override
  public Integer call() throws IOException {
    List<Path> from = folders.isEmpty() ? List.of(Folders.latest()) : folders;
    Path usual = from.size() == 1 ? from.get(0) : Folders.DEFAULT.resolve("merged");
    Path to = out == null ? usual : out;
    Report report =
        print(
            terminal -> Reports.draw(from, to, style.value(), terminal),
            to,
            Objects.requireNonNull(spec));
    boolean good = report.failedTrials() == 0 && report.expectationsMet() && report.complete();
    return good ? 0 : Failures.FAILED;
  }

  /** Writes a report's files. */
  interface Writing {
    Report write(Consumer<String> terminal) throws IOException;
  }

  /** Prints the tables as soon as they are known, and the page's path once it is written. */
  static Report print(Writing writing, Path out, CommandSpec spec) throws IOException {
    PrintWriter stdout = spec.commandLine().getOut();
    Report report;
    try {
      report = writing.write(text -> stdout.printf("%s%n%n", text.stripTrailing()).flush());
    } catch (IOException | UncheckedIOException e) {
      throw new UnavailableException(
          "The report could not be written to "
              + out
              + ": "
              + Causes.describe(e)
              + ". The trials are intact: free some space, or use \"eacc "
              + (spec.name().equals("compare") ? "compare" : "report")
              + "\" with --out.",
          e);
    }
    report.warnings().forEach(spec.commandLine().getErr()::println);
    stdout.println("Report: " + report.page());
    return report;
  }
}
