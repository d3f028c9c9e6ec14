package eacc.cli.network.group.companion;

import eacc.cli.device.DeviceProcess;
import eacc.cli.device.Scriptable;
import eacc.cli.device.Threads;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeoutException;

/**
 * A companion that has started and waits for its host.
 *
 * @param am the command that started it, which stays for as long as it does
 * @param token what the host must present; good for one connection
 * @param port on the phone's loopback address
 */
record Launch(DeviceProcess am, String token, int port) {
  private static final String INSTRUMENT =
      "am instrument -w -r -e token \"$1\" " + Installer.PACKAGE + "/.Main </dev/null 2>&1";
  private static final Duration START = Duration.ofSeconds(60);

  /** The phone answers, but has no companion that starts. Installing one may help. */
  static final class NotStartedException extends IOException {
    private static final long serialVersionUID = 1;

    NotStartedException(String message) {
      super(message);
    }
  }

  /** Starts the installed companion, which ends any earlier one. */
  static Launch start(Scriptable phone, String device) throws IOException {
    String token = UUID.randomUUID().toString();
    DeviceProcess am = phone.startScript(INSTRUMENT, List.of(token));
    String what = device + ": the start of the companion app";
    try {
      return new Launch(am, token, Threads.within(START, what, () -> port(am, device)));
    } catch (IOException e) {
      am.close();
      if (e.getCause() instanceof TimeoutException) {
        throw new UnavailableException(e.getMessage() + ". Unlock the phone and run again", e);
      }
      throw e;
    }
  }

  /** Connects to its port. Closing that lets go of {@code am} too. */
  DeviceProcess connect(Transport phone) throws IOException {
    try {
      Socket socket = phone.connect(port).socket();
      return DeviceProcess.of(
          socket.getInputStream(),
          socket.getOutputStream(),
          () -> {
            am.close();
            socket.close();
          });
    } catch (IOException e) {
      am.close();
      throw e;
    }
  }

  private static int port(DeviceProcess am, String device) throws IOException {
    StringBuilder output = new StringBuilder();
    StringBuilder port = new StringBuilder();
    if (am.skipPast("INSTRUMENTATION_STATUS: port=", output)
        && am.skipPast("\n", port)
        && port.toString().matches("[0-9]{1,5}\\R")) {
      return Integer.parseInt(port.toString().strip());
    }
    throw new NotStartedException(
        device
            + ": the companion app does not start. Unlock the phone, and in its settings allow"
            + " \"eacc companion\" to start and to run in the background"
            + Installer.said(output.toString()));
  }
}
