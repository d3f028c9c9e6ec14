package eacc.cli.command;

import eacc.analysis.report.ReportStyle;
import java.util.Arrays;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The {@code --style} option of the commands that draw. */
final class StyleOption {
  @Option(
      names = "--style",
      paramLabel = "STYLE",
      converter = Name.class,
      description =
          "screen (the default), or paper: also write figures one column wide and LaTeX tables.")
  private ReportStyle style = ReportStyle.SCREEN;

  ReportStyle value() {
    return style;
  }

  static final class Name implements ITypeConverter<ReportStyle> {
    @Override
    public ReportStyle convert(String typed) {
      return Arrays.stream(ReportStyle.values())
          .filter(style -> style.name().equalsIgnoreCase(typed))
          .findFirst()
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "\"" + typed + "\" is no style; use screen or paper"));
    }
  }
}
