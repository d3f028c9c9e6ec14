package eacc.cli;

import eacc.cli.command.packaging.ApiPages;
import eacc.cli.command.packaging.ManPage;
import eacc.cli.config.keys.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;

/**
 * Run by the build with a folder, the version and the checkout. Writes shell completion, man pages
 * and Javadoc into the folder, and the schemas into the checkout.
 */
public final class ManualPages {
  private ManualPages() {}

  public static void main(String[] arguments) throws IOException {
    write(Path.of(arguments[0]), arguments[1]);
    ApiPages.write(
        Path.of(arguments[2], "device-runner/runner/src/main/java"),
        Path.of(arguments[0], "javadoc"));
    Schemas.writeTo(Path.of(arguments[2], "schemas"));
  }

  public static void write(Path share, String version) throws IOException {
    CommandLine eacc = Main.commandLine();
    Path completions = Files.createDirectories(share.resolve("bash-completion/completions"));
    Files.writeString(completions.resolve("eacc"), AutoComplete.bash("eacc", eacc));
    Path pages = Files.createDirectories(share.resolve("man/man1"));
    write(pages, eacc, version);
    for (CommandLine command : eacc.getSubcommands().values()) {
      write(pages, command, version);
    }
  }

  private static void write(Path pages, CommandLine command, String version) throws IOException {
    String name = command.getCommandSpec().qualifiedName("-");
    Files.writeString(pages.resolve(name + ".1"), ManPage.of(command, version));
  }
}
