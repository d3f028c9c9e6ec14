package eacc.runner.host;

import eacc.runner.payload.Application;
import eacc.runner.payload.Digests;
import eacc.runner.payload.Inputs;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The runner's folder on the device, and its claim to the device. */
final class Workspace {
  private static final int LOCK_ATTEMPTS = 20;
  private static final long LOCK_RETRY_MILLIS = 100;

  private final File directory;
  private @Nullable FileLock lock;

  Workspace(File directory) {
    this.directory = directory;
  }

  File directory() {
    return directory;
  }

  /** Takes the folder until this process ends, allowing a runner that is ending time to do so. */
  boolean lock() throws IOException, InterruptedException {
    FileChannel channel = new RandomAccessFile(file("runner.lock"), "rw").getChannel();
    for (int attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
      lock = tryLock(channel::tryLock);
      if (lock != null) {
        claim("another eacc");
        return true;
      }
      Thread.sleep(LOCK_RETRY_MILLIS);
    }
    return false;
  }

  interface Locking {
    @Nullable FileLock attempt() throws IOException;
  }

  /** Returns null if another process has the lock, where Android 5 and 6 throw. */
  static @Nullable FileLock tryLock(Locking locking) throws IOException {
    try {
      return locking.attempt();
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).matches("fcntl failed: (EAGAIN|EACCES).*")) {
        return null;
      }
      throw e;
    }
  }

  void claim(String owner) throws IOException {
    try (OutputStream out = new FileOutputStream(file("owner"))) {
      out.write(owner.getBytes(StandardCharsets.UTF_8));
    }
  }

  @Nullable String owner() throws IOException {
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(new FileInputStream(file("owner")), StandardCharsets.UTF_8))) {
      return in.readLine();
    }
  }

  File file(String name) {
    if (!name.matches("\\w[\\w.-]*")) {
      throw new IllegalArgumentException("\"" + name + "\" is not a plain file name");
    }
    return new File(directory, name);
  }

  void delete(String name) throws IOException {
    if (!file(name).delete() && file(name).exists()) {
      throw new IOException("cannot delete " + file(name));
    }
  }

  /** Deletes the large files of the last trial. Inputs stay, to spare the next run a push. */
  void tidy() throws IOException {
    String[] names = directory.list();
    for (String name : names == null || lock == null ? new String[0] : names) {
      if (name.startsWith(Inputs.PREPARED)
          || name.startsWith(Captures.PREFIX)
          || name.equals(Application.RECEIVED)) {
        delete(name);
      }
    }
  }

  /** The hash of the jar that is running: on Android, CLASSPATH names it. */
  @Nullable String build() throws IOException {
    String named = System.getenv("CLASSPATH");
    boolean ours =
        named != null
            && directory
                .getCanonicalFile()
                .equals(new File(named).getCanonicalFile().getParentFile());
    File jar = new File(ours ? named : System.getProperty("java.class.path"));
    return jar.isFile() ? Digests.sha256(jar) : null;
  }
}
