package eacc.cli.command;

import eacc.analysis.report.Report;
import eacc.analysis.report.Reports;
import eacc.cli.run.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
public final class ReportCommand extends Subcommand {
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
    Report report = report(terminal -> Reports.draw(from, to, style.value(), terminal), to);
    boolean good = report.failedTrials() == 0 && report.expectationsMet() && report.complete();
    return good ? 0 : Failures.FAILED;
  }
}
