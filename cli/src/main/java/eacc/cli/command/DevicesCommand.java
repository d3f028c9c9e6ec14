package eacc.cli.command;

import eacc.cli.device.UnavailableException;
import eacc.cli.device.adb.Attached;
import eacc.cli.device.adb.Listing;
import eacc.cli.device.adb.Phones;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "devices",
    description = "Lists the phones that adb sees, and says how to mend those that are not ready.",
    footer = {"", "Example:", "  eacc devices --json"})
public final class DevicesCommand extends Subcommand {
  @Option(names = "--json", description = "Print an array of objects, with null where unknown.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    List<Attached> phones = Phones.list();

    if (json) {
      stdout().println(Listing.json(phones));
    }
    if (phones.isEmpty()) {
      throw new UnavailableException(Phones.NONE_ATTACHED);
    }
    if (!json) {
      Listing.table(phones).forEach(stdout()::println);
    }
    Listing.notes(phones).forEach(stderr()::println);
    return 0;
  }
}
