package eacc.analysis.results;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** File operations that leave nothing half done. */
final class Disk {
  /** With pauses that double from 10 ms, the tries span five seconds. */
  private static final int TRIES = 10;

  private static final long FIRST_PAUSE_MILLIS = 10;

  /** A change to the file system. */
  interface Step {
    void run() throws IOException;
  }

  private Disk() {}

  /** Renames in one step. */
  static void rename(Path from, Path to) throws IOException {
    persist(() -> Files.move(from, to, ATOMIC_MOVE), File.separatorChar == '\\');
  }

  /** Moves a file, also from another disk. */
  static void move(Path from, Path to) throws IOException {
    persist(() -> Files.move(from, to), File.separatorChar == '\\');
  }

  /** Windows refuses to move what a virus scanner or an indexer has open, which soon passes. */
  static void persist(Step step, boolean windows) throws IOException {
    for (int tried = 1; ; tried++) {
      try {
        step.run();
        return;
      } catch (FileSystemException e) {
        if (!windows || tried == TRIES || e instanceof NoSuchFileException) {
          throw e;
        }
      }
      try {
        Thread.sleep(FIRST_PAUSE_MILLIS << (tried - 1));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted");
      }
    }
  }

  /**
   * Removes what it can of scratch files. On NFS a folder stays for as long as any process has one
   * of its files open, so a later run may have to finish the job.
   */
  static void discard(File scratch) {
    File[] inside = Files.isSymbolicLink(scratch.toPath()) ? null : scratch.listFiles();
    if (inside != null) {
      Stream.of(inside).forEach(Disk::discard);
    }
    boolean unused = scratch.delete();
  }

  /** Gives a file new content, or leaves it the old. */
  static void replace(Path file, byte[] content) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName() + ".partial");
    try {
      Files.write(draft, content);
      sync(draft);
      rename(draft, file);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  static void sync(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, WRITE)) {
      channel.force(true);
    }
  }
}
