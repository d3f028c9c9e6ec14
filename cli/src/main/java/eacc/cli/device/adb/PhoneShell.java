package eacc.cli.device.adb;

import eacc.cli.device.DeviceProcess;
import eacc.cli.device.Scriptable;
import eacc.cli.device.Transport;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A phone's shell, through {@code exec:}. That is the one service that is binary-clean from Android
 * 5.1 on. It gives no exit code, so the shell prints that after a random marker.
 */
final class PhoneShell {
  private static final int MAX_OUTPUT_BYTES = 8 << 20;

  private final Services services;

  PhoneShell(Services services) {
    this.services = services;
  }

  Transport.Output run(List<String> command, Duration deadline) throws IOException {
    String marker = UUID.randomUUID().toString().substring(0, 8);
    String what = "`" + command.get(0) + "` did not finish";
    byte[] bytes;
    try (AdbSocket socket =
        services.open(
            "exec:(" + Scriptable.quote(command) + ") </dev/null 2>&1; echo " + marker + ":$?")) {
      try {
        bytes = socket.within(deadline, () -> socket.input(null).readNBytes(MAX_OUTPUT_BYTES));
      } catch (IOException e) {
        throw services.failure(what, e);
      }
    }
    String text = new String(bytes, StandardCharsets.UTF_8).replace("\r\n", "\n");
    Matcher end = Pattern.compile(marker + ":(\\d{1,3})\n").matcher(text);
    if (!end.find()) {
      throw services.failure(
          what,
          new IOException(
              bytes.length == MAX_OUTPUT_BYTES
                  ? "it printed more than 8 MiB"
                  : "the connection was lost"));
    }
    return new Transport.Output(Integer.parseInt(end.group(1)), text.substring(0, end.start()));
  }

  /** Returns what a brief command printed, whether or not it failed. */
  String text(String... command) throws IOException {
    return run(List.of(command), services.patience()).text();
  }

  /** Returns what a brief command printed, and fails if the command does. */
  String require(String... command) throws IOException {
    Transport.Output output = run(List.of(command), services.patience());
    if (output.exitCode() != 0) {
      throw services.failure(
          "`" + String.join(" ", command) + "` ended with " + output.exitCode(),
          new IOException(output.text().strip()));
    }
    return output.text();
  }

  /**
   * Starts a script that must end when its input does. It ignores adbd's hang-up, at which
   * Android's runtime would die without cleaning up.
   */
  DeviceProcess start(String script) throws IOException {
    AdbSocket socket = services.open("exec:trap '' HUP; " + script);
    return DeviceProcess.of(
        new BufferedInputStream(socket.input(null)), socket.output(services.patience()), socket);
  }
}
