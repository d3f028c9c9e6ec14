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
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a second run out of a folder. The system frees the lock however the process ends. */
final class FolderLock implements Closeable {
  private static final String FILE = ".lock";

  /** Past the owner's name, which Windows would otherwise forbid the second run to read. */
  private static final long LOCKED_BYTE = 1 << 20;

  /** Closing any channel to a file drops a process's locks on it, so each is opened only once. */
  private static final Map<Path, String> HELD = new ConcurrentHashMap<>();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static FolderLock take(Path folder, String owner) throws IOException {
    Path file = folder.toRealPath().resolve(FILE);
    String first = HELD.putIfAbsent(file, owner);
    if (first != null) {
      throw inUse(folder, first);
    }
    FileChannel channel = null;
    try {
      channel = FileChannel.open(file, CREATE, WRITE);
      if (heldElsewhere(channel)) {
        throw inUse(folder, new String(Files.readAllBytes(file), UTF_8).strip());
      }
      channel.truncate(0).write(ByteBuffer.wrap((owner + "\n").getBytes(UTF_8)));
      return new FolderLock(file, channel);
    } catch (IOException | RuntimeException e) {
      if (channel != null) {
        channel.close();
      }
      HELD.remove(file);
      throw e;
    }
  }

  private static boolean heldElsewhere(FileChannel channel) {
    try {
      return channel.tryLock(LOCKED_BYTE, 1, false) == null;
    } catch (IOException e) {
      // Some clusters' file systems have no locks, which is no reason to refuse every run there.
      return false;
    }
  }

  private static FolderInUseException inUse(Path folder, String first) {
    return new FolderInUseException(
        folder
            + " is in use by another run"
            + (first.isEmpty() ? "" : " (" + first + ")")
            + "; wait for it to end, or choose another folder with --out. If that run's machine has"
            + " failed, a network file system may keep its lock: delete "
            + folder.resolve(FILE));
  }

  @Override
  public void close() throws IOException {
    if (channel.isOpen()) {
      try (channel) {
        // It names the user, and the folder may be shared.
        if (!Thread.currentThread().isInterrupted()) {
          channel.truncate(0);
        }
      } finally {
        HELD.remove(file);
      }
    }
  }
}
