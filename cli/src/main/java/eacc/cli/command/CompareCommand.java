package eacc.cli.command;

import eacc.analysis.report.Reports;
import eacc.cli.run.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code eacc compare}. */
@Command(
    name = "compare",
    description = "Lays the matching conditions of results folders side by side.",
    footer = {
      "",
      "Examples:",
      "  eacc compare results/before results/after",
      "  eacc compare results/phones results/twin --style paper"
    })
public final class CompareCommand extends Subcommand {
  @Parameters(
      arity = "2..*",
      paramLabel = "DIR",
      description = "Results folders of any kinds. Differences are taken from the first.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write here. Default: results/comparison.")
  private Path out = Folders.DEFAULT.resolve("comparison");

  @Mixin private StyleOption style = new StyleOption();

  @Override
  public Integer call() throws IOException {
    report(terminal -> Reports.compare(folders, out, style.value(), terminal), out);
    return 0;
  }
}
