package eacc.cli.command;

import eacc.analysis.report.ReportStyle;
import picocli.CommandLine.Option;

/** The {@code --style} option of the commands that draw. */
final class StyleOption {
  @Option(
      names = "--style",
      paramLabel = "STYLE",
      description =
          "screen (the default), or paper: also write figures one column wide and LaTeX tables.")
  private ReportStyle style = ReportStyle.SCREEN;

  ReportStyle value() {
    return style;
  }
}
