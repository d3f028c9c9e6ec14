package eacc.cli.device.ssh;

import eacc.cli.device.Transport.Output;
import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/** Runs POSIX shell scripts on a machine. Values reach a script only as its arguments. */
final class RemoteShell {
  static final Duration BRIEF = Duration.ofSeconds(60);
  private static final int MAX_OUTPUT = 16 << 20;

  private final Logins logins;

  RemoteShell(Logins logins) {
    this.logins = logins;
  }

  static String quote(String word) {
    if (word.indexOf('\0') >= 0) {
      throw new IllegalArgumentException("a command cannot hold a NUL character");
    }
    return "'" + word.replace("'", "'\\''") + "'";
  }

  String name() {
    return logins.name();
  }

  RemoteProcess start(String script, List<String> arguments) throws IOException {
    String words = arguments.stream().map(RemoteShell::quote).collect(Collectors.joining(" "));
    return RemoteProcess.start(logins, "set -- " + words + "\n" + script);
  }

  Output run(String what, String script, List<String> arguments, Duration deadline)
      throws IOException {
    try (RemoteProcess process = start(script, arguments)) {
      return Watchdog.call(deadline, name() + ": " + what, () -> finish(process));
    }
  }

  /** Returns what a brief script printed, or fails with that as the reason. */
  String ask(String what, String script, String... arguments) throws IOException {
    return require(what, run(what, script, List.of(arguments), BRIEF));
  }

  String require(String what, Output output) throws UnavailableException {
    if (output.exitCode() != 0) {
      throw new UnavailableException(name() + ": " + what + " failed: " + output.text().strip());
    }
    return output.text();
  }

  Output finish(RemoteProcess process) throws IOException, InterruptedException {
    byte[] text = process.output().readNBytes(MAX_OUTPUT + 1);
    if (text.length > MAX_OUTPUT) {
      throw new IOException(name() + ": a command printed more than " + MAX_OUTPUT + " bytes");
    }
    return new Output(
        process.exitCode(), new String(text, StandardCharsets.UTF_8).replace("\r\n", "\n"));
  }
}
