package eacc.cli.device.adb;

import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** Opens the services of one phone's adbd, each on a connection of its own. */
final class Services {
  /** Android 5 and 6 take packets of 4,096 bytes, and a longer request aborts the adb server. */
  private static final int MAX_REQUEST_BYTES = 4000;

  private final AdbServer server;
  private final String serial;
  private final String label;

  /** The {@code subject}, such as {@code r1: phone}, and the serial start each message. */
  Services(AdbServer server, String serial, String subject) {
    this.server = server;
    this.serial = serial;
    this.label = subject + " " + serial;
  }

  String serial() {
    return serial;
  }

  String label() {
    return label;
  }

  /** The server and the serial. */
  String place() {
    return server.place() + " " + serial;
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
      return socket.request(service, patience());
    } catch (IOException e) {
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
      return server.request("host:transport:" + serial);
    } catch (AdbSocket.RefusedException refusal) {
      // A server forgets phones on Wi-Fi when it restarts, or when they are away for long.
      if (Serials.dialled(serial)
          && server.entries().stream().noneMatch(entry -> entry.serial().equals(serial))) {
        dial();
      }
    }
    try {
      return server.request("host:transport:" + serial);
    } catch (AdbSocket.RefusedException refusal) {
      String problem =
          States.problem(serial, server.entries())
              .orElse("was refused by the adb server: " + refusal.getMessage());
      throw new UnavailableException(label + " " + problem, refusal);
    }
  }

  private void dial() throws IOException {
    try {
      server.ask("host:connect:" + serial);
    } catch (UnavailableException ignored) {
      // The server waits long for an address that is silent. The next attempt tells the outcome.
    }
  }
}
