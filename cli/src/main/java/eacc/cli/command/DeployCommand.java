package eacc.cli.command;

import eacc.analysis.model.Device;
import eacc.cli.config.TestbedFile;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.adb.Attached;
import eacc.cli.device.adb.Listing;
import eacc.cli.device.adb.Phones;
import eacc.cli.device.session.DuplicateDevices;
import eacc.cli.device.session.Parallel;
import eacc.cli.device.session.RunnerSession;
import eacc.cli.device.session.Transports;
import eacc.cli.network.LiveDevice;
import eacc.cli.network.group.companion.Companion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "deploy",
    description = "Pushes the runner to devices that lack this build, and proves that it starts.",
    footer = {"", "Examples:", "  eacc deploy testbed.yaml", "  eacc deploy --remove"})
public final class DeployCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "TESTBED",
      description = "Whose devices to use (default: all attached phones).")
  private @Nullable Path testbed;

  @Option(names = "--remove", description = "Remove the runner, its files and the companion app.")
  private boolean remove;

  private final DuplicateDevices duplicates = new DuplicateDevices();

  @Override
  public Integer call() throws IOException {
    if (testbed != null) {
      Parallel.each(TestbedFile.read(testbed).devices(), this::handle);
      return 0;
    }
    List<Attached> phones = Phones.list();
    if (phones.isEmpty()) {
      throw new UnavailableException(Phones.NONE_ATTACHED);
    }
    Listing.notes(phones).forEach(stderr()::println);
    Parallel.each(Phones.distinct(phones), phone -> handle(phone.asDevice(Device.Role.HELPER)));
    long left = phones.stream().filter(phone -> !phone.ready()).count();
    if (left > 0) {
      throw new UnavailableException("Not ready, and left out: " + left + " of " + phones.size());
    }
    return 0;
  }

  private void handle(Device device) throws IOException {
    String outcome;
    Consumer<String> notes = stderr()::println;
    try (LiveDevice node = new LiveDevice(device, Transports.open(device), "eacc deploy", notes)) {
      node.find(null, duplicates);
      outcome = remove ? remove(device, node.transport()) : deploy(node);
    }
    stdout().println(device.name() + ": " + outcome);
  }

  private static String deploy(LiveDevice node) throws IOException {
    node.startRunner();
    String route = node.transport().route();
    return (node.session().pushed() ? "pushed the runner" : "the runner is current")
        + ", and it starts on "
        + node.info().model()
        + ", "
        + node.info().system()
        + (route.isEmpty() ? "" : "; logged in with " + route);
  }

  private static String remove(Device device, Transport transport) throws IOException {
    RunnerSession.requireIdle(device.name(), transport);
    if (device.access().adb() != null) {
      Companion.clearLeftovers(transport, device);
    }
    transport.remove();
    return "nothing of eacc is left";
  }
}
