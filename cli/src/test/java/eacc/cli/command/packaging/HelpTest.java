package eacc.cli.command.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.Main;
import eacc.cli.ManualPages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

  static Stream<String> commands() {
    return Stream.concat(Stream.of(""), Main.commandLine().getSubcommands().keySet().stream());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void eachHelpHasAnExampleOfItsOwnThatParses(String name) {
    CommandLine command =
        Main.commandLine().getSubcommands().getOrDefault(name, Main.commandLine());
    List<String> examples =
        command
            .getUsageMessage(CommandLine.Help.Ansi.OFF)
            .lines()
            .dropWhile(line -> !line.startsWith("Example"))
            .filter(line -> line.strip().startsWith("eacc " + name))
            .toList();
    assertThat(examples).isNotEmpty();
    for (String example : examples) {
      String[] words =
          WORD.matcher(example.replaceFirst(" [>|#].*", ""))
              .results()
              .skip(1)
              .map(word -> word.group(1) == null ? word.group() : word.group(1))
              .toArray(String[]::new);
      assertThat(Main.commandLine().parseArgs(words).hasSubcommand()).isTrue();
    }
  }

  @Test
  void completionAndManPagesCoverTheCommandsAndTheirOptions(@TempDir Path share)
      throws IOException {
    ManualPages.write(share, "1.2.3");
    assertThat(share.resolve("bash-completion/completions/eacc")).content().contains("--paper");
    assertThat(share.resolve("man/man1").toFile().list()).hasSize((int) commands().count());
    assertThat(share.resolve("man/man1/eacc-plan.1"))
        .content()
        .startsWith(".TH EACC-PLAN 1 \"\" \"eacc 1.2.3\"")
        .containsSubsequence("\\-\\-seeds SEEDS", "bad input", ".SH EXAMPLES", "eacc plan ");
  }
}
