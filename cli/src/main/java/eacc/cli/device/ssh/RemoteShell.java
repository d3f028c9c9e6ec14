package eacc.cli.device.ssh;

import eacc.cli.device.Threads;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * Runs scripts on a machine, and copies files through {@code cat}: small boards often lack SFTP.
 */
record RemoteShell(Logins logins) {
  static final Duration BRIEF = Duration.ofSeconds(60);

  // The deadline is for each part, so that a large file on a slow link still arrives.
  private static final int PART = 256 * 1024;

  // A running JVM reads its jar lazily, so a file is replaced and never written in place.
  private static final String RECEIVE =
      """
      part=$1.$$.part
      if [ ! -d "$1" ] && cat >"$part" && [ $(wc -c <"$part") -eq "$2" ] && mv -f -- "$part" "$1"
      then exit 0; fi
      rm -f -- "$part"; cat >/dev/null; echo "$1 was not written"; exit 1
      """;

  private static final String SEND = "exec cat -- \"$1\" 2>/dev/null";

  Transport.Output run(String what, String script, List<String> arguments, Duration deadline)
      throws IOException {
    try (RemoteProcess process = RemoteProcess.start(logins, script, arguments)) {
      return Threads.within(deadline, named(what), process::finish);
    }
  }

  /** Returns what a brief script printed, or fails with that as the reason. */
  String ask(String what, String script, String... arguments) throws IOException {
    return require(named(what), run(what, script, List.of(arguments), BRIEF));
  }

  void push(Path local, String remote) throws IOException {
    String what = named("copying " + local.getFileName() + " to " + remote);
    List<String> arguments = List.of(remote, Long.toString(Files.size(local)));
    try (InputStream file = Files.newInputStream(local);
        RemoteProcess process = RemoteProcess.start(logins, RECEIVE, arguments)) {
      copy(what, file, process.input(), Long.MAX_VALUE);
      // Closing may stall too.
      Threads.start(process.input()::close);
      // The server's window, 2 MB in OpenSSH, may still be on its way.
      require(what, Threads.within(BRIEF.plusMinutes(2), what, process::finish));
    }
  }

  void pull(String remote, Path local, long maxBytes) throws IOException {
    String what = named("copying " + remote);
    try (RemoteProcess process = RemoteProcess.start(logins, SEND, List.of(remote));
        OutputStream file = Files.newOutputStream(local)) {
      copy(what, process.output(), file, maxBytes);
      if (Threads.within(BRIEF, what, process::finish).exitCode() != 0) {
        throw new IOException(what + " failed: it is missing or unreadable");
      }
    } catch (IOException e) {
      Threads.quietly(() -> Files.deleteIfExists(local));
      throw e;
    }
  }

  private static void copy(String what, InputStream from, OutputStream to, long maxBytes)
      throws IOException {
    Callable<Integer> next =
        () -> {
          try {
            byte[] part = from.readNBytes(PART);
            to.write(part);
            to.flush();
            return part.length;
          } catch (IOException e) {
            throw new IOException(what + " broke off: " + e.getMessage(), e);
          }
        };
    long size = 0;
    int copied;
    do {
      copied = Threads.within(BRIEF, what, next);
      size += copied;
      if (size > maxBytes) {
        throw new IOException(what + " stopped: it holds more than " + maxBytes + " bytes");
      }
    } while (copied == PART);
  }

  private String named(String what) {
    return logins.name() + ": " + what;
  }

  private static String require(String what, Transport.Output output) throws UnavailableException {
    if (output.exitCode() != 0) {
      throw new UnavailableException(what + " failed: " + output.text().strip());
    }
    return output.text();
  }
}
