package eacc.cli.command;

import eacc.cli.device.UnavailableException;
import eacc.cli.device.adb.Attached;
import eacc.cli.device.adb.Listing;
import eacc.cli.device.adb.Phones;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "devices",
    description = "Lists the phones that adb sees, and says how to mend those that are not ready.",
    footer = {"", "Example:", "  eacc devices --json"})
@SuppressWarnings("NullAway.Init")
public final class DevicesCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--json", description = "Print an array of objects, with null where unknown.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    List<Attached> phones = Phones.list();
    CommandLine line = spec.commandLine();
    if (json) {
      line.getOut().println(Listing.json(phones));
    }
    if (phones.isEmpty()) {
      throw new UnavailableException(Phones.NONE_ATTACHED);
    }
    if (!json) {
      Listing.table(phones).forEach(line.getOut()::println);
    }
    Listing.notes(phones).forEach(line.getErr()::println);
    return 0;
  }
}
