package eacc.analysis.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A private folder that goes when it is closed. If its process is killed, it goes when the same
 * user next makes one of the same prefix in the same place. A lock tells the two cases apart.
 */
public final class TemporaryFolder implements Closeable {
  private static final String LOCK = ".in-use";

  /** Closing any channel to a file drops a process's locks on it, so these are never probed. */
  private static final Set<Path> OPEN = new HashSet<>();

  private final Path path;
  private final FileChannel lock;

  private TemporaryFolder(Path path) throws IOException {
    this.path = path;
    lock = FileChannel.open(path.resolve(LOCK), CREATE_NEW, WRITE);
    try {
      lock.lock();
      lock.write(ByteBuffer.wrap(signature().getBytes(UTF_8)));
    } catch (IOException noLocks) {
      // Without a signature, no other process takes the folder for abandoned.
    }
  }

  /** One in the system's temporary folder. */
  public static TemporaryFolder inSystemFolder() throws IOException {
    return create(Path.of(System.getProperty("java.io.tmpdir")), "eacc-");
  }

  static TemporaryFolder create(Path parent, String prefix) throws IOException {
    Path place = parent.toRealPath();
    synchronized (OPEN) {
      TemporaryFolder made = new TemporaryFolder(Files.createTempDirectory(place, prefix));
      OPEN.add(made.path);
      for (Path other : list(place, name -> name.startsWith(prefix))) {
        if (!OPEN.contains(other) && made.mayRemove(other)) {
          remove(other);
        }
      }
      return made;
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    synchronized (OPEN) {
      lock.close();
      remove(path);
      OPEN.remove(path);
    }
  }

  private boolean mayRemove(Path other) {
    try {
      if (!Files.isDirectory(other, NOFOLLOW_LINKS)
          || !Files.getOwner(other).equals(Files.getOwner(path))
          || !Files.readString(other.resolve(LOCK)).equals(signature())) {
        return false;
      }
      try (FileChannel channel = FileChannel.open(other.resolve(LOCK), WRITE)) {
        return channel.tryLock() != null;
      }
    } catch (IOException notOursOrInUse) {
      return false;
    }
  }

  /** Names the computer, since some clusters share a disk between nodes but not its locks. */
  static String signature() throws IOException {
    Path host = Path.of("/proc/sys/kernel/hostname");
    return "eacc " + (Files.isReadable(host) ? Files.readString(host) : "\n");
  }

  /** The lock's file goes last, so if something is busy, the next process finishes the job. */
  private static void remove(Path folder) {
    Predicate<String> content = name -> !name.equals(LOCK);
    list(folder, content).forEach(inside -> Disk.discard(inside.toFile()));
    if (list(folder, content).isEmpty()) {
      Disk.discard(folder.toFile());
    }
  }

  private static List<Path> list(Path folder, Predicate<String> names) {
    String[] all = folder.toFile().list();
    return all == null ? List.of() : Stream.of(all).filter(names).map(folder::resolve).toList();
  }
}
