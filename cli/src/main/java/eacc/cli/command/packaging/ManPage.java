package eacc.cli.command.packaging;

import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * A command's help as roff. The generator that picocli has writes AsciiDoc, which would take a Ruby
 * runtime in the build to convert.
 */
public final class ManPage {
  private final StringBuilder roff = new StringBuilder();

  private ManPage() {}

  public static String of(CommandLine command, String version) {
    ManPage page = new ManPage();
    page.describe(command, version);
    return page.roff.toString();
  }

  private void describe(CommandLine command, String version) {
    CommandSpec spec = command.getCommandSpec();
    String name = spec.qualifiedName("-");
    String description = String.join(" ", spec.usageMessage().description());
    request("TH " + name.toUpperCase(Locale.ROOT) + " 1 \"\" \"eacc " + version + "\"");
    request("SH NAME").text(name + " - " + description.replaceFirst("(?s)\\.( .*)?$", ""));
    Help help = new Help(spec, Help.defaultColorScheme(Help.Ansi.OFF));
    request("SH SYNOPSIS").request("nf").text(help.synopsis(0)).request("fi");
    request("SH DESCRIPTION").text(description);
    if (!command.getSubcommands().isEmpty()) {
      request("SH COMMANDS");
      command
          .getSubcommands()
          .forEach(
              (word, sub) ->
                  item("eacc-" + word + "(1)", sub.getCommandSpec().usageMessage().description()));
    }
    request("SH OPTIONS");
    for (PositionalParamSpec parameter : spec.positionalParameters()) {
      item(parameter.paramLabel(), parameter.description());
    }
    for (OptionSpec option : spec.options()) {
      if (!option.hidden()) {
        String value = option.arity().max() == 0 ? "" : " " + option.paramLabel();
        item(String.join(", ", option.names()) + value, option.description());
      }
    }
    request("SH \"EXIT STATUS\"");
    spec.root().usageMessage().exitCodeList().forEach(this::item);
    String examples = help.footer().replaceFirst("(?s)^.*?Examples?:\\R", "");
    request("SH EXAMPLES").request("nf").text(examples).request("fi");
  }

  private void item(String term, String... description) {
    request("TP").request("B").text(term).text(String.join(" ", description));
  }

  private ManPage request(String request) {
    roff.append('.').append(request).append('\n');
    return this;
  }

  private ManPage text(String text) {
    text.replace("\\", "\\e")
        .replace("-", "\\-")
        .lines()
        .forEach(
            line -> roff.append(line.matches("[.'].*") ? "\\&" : "").append(line).append('\n'));
    return this;
  }
}
