package eacc.cli.device.local;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/**
 * A process that cleans up once its stdin closes, which it does however the host ends. It kills the
 * processes whose ids it has read there, and removes the host's temporary folder.
 */
final class JanitorMain {
  private static final int TRIES = 50;
  private static final long PAUSE_NANOS = 100_000_000;

  private JanitorMain() {}

  public static void main(String[] arguments) throws IOException {
    File folder = new File(arguments[0]);
    // A handle knows when its process started, so it never kills a later one with the same id.
    Set<ProcessHandle> watched = ConcurrentHashMap.newKeySet();
    // A hook, since Ctrl-C reaches this process too.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  watched.forEach(JanitorMain::end);
                  removePatiently(folder);
                }));
    BufferedReader ids =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
    for (String id = ids.readLine(); id != null; id = ids.readLine()) {
      ProcessHandle.of(Long.parseLong(id)).ifPresent(watched::add);
      watched.removeIf(process -> !process.isAlive());
    }
  }

  static void end(ProcessHandle process) {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** Returns whether the file or folder is gone. Follows no links. */
  static boolean remove(File file) {
    File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    if (children != null) {
      for (File child : children) {
        remove(child);
      }
    }
    return file.delete() || !file.exists();
  }

  /** Runners that are about to end may still be writing. */
  private static void removePatiently(File folder) {
    for (int i = 0; i < TRIES && !remove(folder); i++) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }
}
