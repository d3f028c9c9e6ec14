package eacc.cli.device.adb;

import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/** Opens the services of one phone's adbd, each on a connection of its own. */
final class Services {
  /** Android 5 and 6 take packets of 4,096 bytes, and a longer request aborts the adb server. */
  private static final int MAX_REQUEST_BYTES = 4000;

  private final AdbServer server;
  private final String serial;
  private final String label;

  /** The {@code label} starts each message about the phone. */
  Services(AdbServer server, String serial, String label) {
    this.server = server;
    this.serial = serial;
    this.label = label;
  }

  Duration patience() {
    return server.patience();
  }

  AdbSocket open(String service) throws IOException {
    if (service.getBytes(StandardCharsets.UTF_8).length > MAX_REQUEST_BYTES) {
      throw new IOException(
          label + ": a command is longer than the " + MAX_REQUEST_BYTES + " bytes that adb allows");
    }
    AdbSocket socket = select();
    try {
      socket.request(service, patience());
      return socket;
    } catch (IOException e) {
      socket.close();
      throw failure("could not open " + service, e);
    }
  }

  /** Names the phone in a failure. An interruption stays what it is. */
  IOException failure(String what, Exception cause) {
    if (cause instanceof ClosedByInterruptException interrupted) {
      return interrupted;
    }
    String reason = cause.getMessage() == null ? "the connection was lost" : cause.getMessage();
    return new UnavailableException(label + ": " + what + ": " + reason, cause);
  }

  private AdbSocket select() throws IOException {
    try {
      return selectOnce();
    } catch (AdbSocket.RefusedException refusal) {
      // A server forgets phones on Wi-Fi when it restarts, or when they are away for long.
      if (Serials.dialled(serial)
          && server.entries().stream().noneMatch(entry -> entry.serial().equals(serial))) {
        dial();
      }
    }
    try {
      return selectOnce();
    } catch (AdbSocket.RefusedException refusal) {
      throw new UnavailableException(label + " " + explain(refusal), refusal);
    }
  }

  private void dial() throws IOException {
    try {
      server.ask("host:connect:" + serial);
    } catch (UnavailableException ignored) {
      // The server waits long for an address that is silent. The next attempt tells the outcome.
    }
  }

  private AdbSocket selectOnce() throws IOException {
    AdbSocket socket = server.connect();
    try {
      socket.request("host:transport:" + serial, patience());
      return socket;
    } catch (AdbSocket.RefusedException | ClosedByInterruptException e) {
      socket.close();
      throw e;
    } catch (IOException e) {
      socket.close();
      throw server.unusable(e);
    }
  }

  private String explain(AdbSocket.RefusedException refusal) throws IOException {
    List<AdbServer.Entry> all = server.entries();
    List<AdbServer.Entry> own = all.stream().filter(e -> e.serial().equals(serial)).toList();
    if (own.size() > 1) {
      return "shares its serial with another phone. Reach one of them over Wi-Fi instead";
    }
    if (own.isEmpty()) {
      String others = all.stream().map(AdbServer.Entry::serial).collect(Collectors.joining(", "));
      return "is not attached; adb lists "
          + (all.isEmpty() ? "no phone" : others)
          + (Serials.dialled(serial)
              ? ". Check its address. After a restart, run `adb tcpip 5555` over USB again; under"
                  + " Wireless debugging, read the new port from the phone's screen"
              : ". Plug it in with USB debugging on, or correct its serial in the testbed");
    }
    String state = own.get(0).state();
    return state.equals(States.READY)
        ? "was refused by the adb server: " + refusal.getMessage()
        : "is listed as \"" + state + "\". " + States.remedy(state);
  }
}
