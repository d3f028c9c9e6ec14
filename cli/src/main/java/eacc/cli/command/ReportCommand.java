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
        print(() -> Reports.draw(from, to, style.value()), to, Objects.requireNonNull(spec));
    boolean good = report.failedTrials() == 0 && report.expectationsMet() && report.complete();
    return good ? 0 : Failures.FAILED;
  }

  /** Draws into {@code out/report}, and prints the tables and the page's path. */
  static Report draw(List<Path> folders, Path out, CommandSpec spec) throws IOException {
    return print(() -> Reports.draw(folders, out), out, spec);
  }

  /** Writes a report's files. */
  interface Writing {
    Report write() throws IOException;
  }

  static Report print(Writing writing, Path out, CommandSpec spec) throws IOException {
    Report report;
    try {
      report = writing.write();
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
    PrintWriter stdout = spec.commandLine().getOut();
    stdout.println(report.text().stripTrailing());
    stdout.println();
    stdout.println("Report: " + report.page());
    return report;
  }
}
