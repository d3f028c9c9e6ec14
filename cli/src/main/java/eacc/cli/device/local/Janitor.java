package eacc.cli.device.local;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.concurrent.locks.LockSupport;

/**
 * A process that removes the host's temporary folder once its stdin closes, which it does however
 * the host ends.
 */
final class Janitor {
  private static final int TRIES = 50;
  private static final long PAUSE_NANOS = 100_000_000;

  private Janitor() {}

  public static void main(String[] arguments) throws IOException {
    File folder = new File(arguments[0]);
    // A hook, since Ctrl-C reaches this process too.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> removePatiently(folder)));
    System.in.transferTo(OutputStream.nullOutputStream());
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
