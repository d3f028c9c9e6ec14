package eacc.analysis.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps a second run out of a folder. The system frees the lock however the process ends. */
final class FolderLock implements Closeable {
  private static final String FILE = ".lock";

  /** Past the owner's name, which Windows would otherwise forbid the second run to read. */
  private static final long LOCKED_BYTE = 1 << 20;

  /** Closing any channel to a file drops a process's locks on it, so each is opened only once. */
  private static final Map<Path, String> HELD = new ConcurrentHashMap<>();

  private final Path file;
  private final FileChannel channel;
  private @Nullable Ticket ticket;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static FolderLock take(Path folder, String owner) throws IOException {
    Path file = folder.toRealPath().resolve(FILE);
    String first = HELD.putIfAbsent(file, owner);
    if (first != null) {
      throw inUse(file, first);
    }
    FolderLock lock = null;
    try {
      lock = new FolderLock(file, FileChannel.open(file, CREATE, WRITE));
      Optional<Path> rival = lock.contend(owner);
      if (rival.isPresent()) {
        throw inUse(rival.get(), new String(Files.readAllBytes(rival.get()), UTF_8).strip());
      }
      lock.channel.truncate(0).write(ByteBuffer.wrap((owner + "\n").getBytes(UTF_8)));
      return lock;
    } catch (IOException | RuntimeException e) {
      if (lock != null) {
        lock.release();
      }
      HELD.remove(file);
      throw e;
    }
  }

  /** Returns the file that names another run, if one holds the folder. */
  private Optional<Path> contend(String owner) throws IOException {
    try {
      return channel.tryLock(LOCKED_BYTE, 1, false) == null ? Optional.of(file) : Optional.empty();
    } catch (IOException noLocks) {
      ticket = Ticket.write(Objects.requireNonNull(file.getParent()), owner);
      return ticket.rival();
    }
  }

  private void release() throws IOException {
    try (channel) {
      if (ticket != null) {
        ticket.close();
      }
    }
  }

  private static FolderInUseException inUse(Path lock, String first) {
    return new FolderInUseException(
        lock.getParent()
            + " is in use by another run"
            + (first.isEmpty() ? "" : " (" + first + ")")
            + "; wait for it to end, or choose another folder with --out. If that run's machine has"
            + " failed, a network file system may keep its lock: delete "
            + lock);
  }

  @Override
  public void close() throws IOException {
    if (channel.isOpen()) {
      try {
        // It names the user, and the folder may be shared.
        if (!Thread.currentThread().isInterrupted()) {
          channel.truncate(0);
        }
      } finally {
        release();
        HELD.remove(file);
      }
    }
  }
}
