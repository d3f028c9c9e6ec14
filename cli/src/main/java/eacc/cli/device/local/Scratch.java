package eacc.cli.device.local;

import eacc.analysis.results.TemporaryFolder;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;

/** A temporary folder that goes when it is closed or the host ends, even by {@code kill -9}. */
public record Scratch(Path path) implements Closeable {
  // The names are short because a socket's path has little room.
  private static final AtomicLong MADE = new AtomicLong();

  public static Scratch create() throws IOException {
    return new Scratch(Files.createDirectory(unusedPath()));
  }

  /** A new name in a private folder that goes when the host ends, or at Ctrl-C. */
  public static Path unusedPath() throws IOException {
    return Janitor.folder().resolve(Long.toString(MADE.incrementAndGet()));
  }

  /** Removes what earlier hosts left when they were killed together with all their children. */
  public static void removeAbandoned() {
    try {
      TemporaryFolder.inSystemFolder().close();
    } catch (IOException e) {
      // A simulation needs no temporary folder, and any other run says what is wrong with it.
    }
  }

  @Override
  public void close() {
    JanitorMain.remove(path.toFile());
  }
}
