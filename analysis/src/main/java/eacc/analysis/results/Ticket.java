package eacc.analysis.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A file that names a process, and stands for its lock where the file system has none. Each process
 * writes its own before it looks for others, so two can never both find themselves alone.
 */
record Ticket(Path file) implements Closeable {
  private static final String PREFIX = ".lock-";

  static Ticket write(Path folder, String owner) throws IOException {
    return new Ticket(Files.writeString(folder.resolve(name(ProcessHandle.current())), owner));
  }

  /** The ticket of another process that may be running. Those of ended ones are removed. */
  Optional<Path> rival() throws IOException {
    try (DirectoryStream<Path> all = Files.newDirectoryStream(file.getParent(), PREFIX + "*")) {
      for (Path other : all) {
        if (hasEnded(other.getFileName().toString())) {
          Files.deleteIfExists(other);
        } else if (!other.equals(file)) {
          return Optional.of(other);
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(file);
  }

  /** Only a process of this computer can be known to have ended. */
  private static boolean hasEnded(String name) throws IOException {
    String ours = ofThisComputer();
    return name.startsWith(ours)
        && ProcessHandle.allProcesses().noneMatch(process -> name.equals(ours + process.pid()));
  }

  private static String name(ProcessHandle process) throws IOException {
    return ofThisComputer() + process.pid();
  }

  private static String ofThisComputer() throws IOException {
    return PREFIX + Integer.toHexString(TemporaryFolder.signature().hashCode()) + "-";
  }
}
