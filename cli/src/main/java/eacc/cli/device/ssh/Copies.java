package eacc.cli.device.ssh;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Copies files through {@code cat}, since small boards' SSH servers often lack SFTP. */
final class Copies {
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

  private Copies() {}

  static void push(RemoteShell shell, Path local, String remote) throws IOException {
    String what = "copying " + local.getFileName() + " to " + remote;
    String named = shell.name() + ": " + what;
    try (InputStream file = Files.newInputStream(local);
        RemoteProcess process =
            shell.start(RECEIVE, List.of(remote, Long.toString(Files.size(local))))) {
      for (byte[] part = file.readNBytes(PART); part.length > 0; part = file.readNBytes(PART)) {
        byte[] bytes = part;
        Watchdog.call(RemoteShell.BRIEF, named, () -> send(process, bytes, named));
      }
      shell.require(
          what,
          Watchdog.call(
              // The server's window, 2 MB in OpenSSH, may still be on its way.
              RemoteShell.BRIEF.plus(Duration.ofMinutes(2)),
              named,
              () -> {
                process.input().close();
                return shell.finish(process);
              }));
    }
  }

  private static int send(RemoteProcess process, byte[] bytes, String what) throws IOException {
    try {
      process.input().write(bytes);
      process.input().flush();
      return bytes.length;
    } catch (IOException e) {
      throw new IOException(what + " broke off", e);
    }
  }

  static void pull(RemoteShell shell, String remote, Path local, long maxBytes) throws IOException {
    String what = shell.name() + ": copying " + remote;
    try (RemoteProcess process = shell.start("exec cat -- \"$1\" 2>/dev/null", List.of(remote));
        OutputStream file = Files.newOutputStream(local)) {
      long size = 0;
      byte[] part;
      do {
        part = Watchdog.call(RemoteShell.BRIEF, what, () -> process.output().readNBytes(PART));
        size += part.length;
        if (size > maxBytes) {
          throw new IOException(what + " stopped: it holds more than " + maxBytes + " bytes");
        }
        file.write(part);
      } while (part.length == PART);
      if (Watchdog.call(RemoteShell.BRIEF, what, process::exitCode) != 0) {
        throw new IOException(what + " failed: it is missing or unreadable");
      }
    } catch (IOException e) {
      Splice.discard(() -> Files.deleteIfExists(local));
      throw e;
    }
  }
}
