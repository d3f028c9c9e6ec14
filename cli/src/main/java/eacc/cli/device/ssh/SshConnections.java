package eacc.cli.device.ssh;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * The logins to one device, made on demand and used again. Each carries one channel at a time: JSch
 * reads all of a connection's channels on one thread, so a stream that the relay holds back would
 * otherwise hold back the runner's replies too.
 */
final class SshConnections implements Closeable {
  // OpenSSH starts to drop connections when ten wait to be authenticated.
  private static final int LOGINS_AT_ONCE = 4;
  private static final Map<String, Semaphore> LOGINS = new ConcurrentHashMap<>();

  /** Opens a channel, and arranges for {@link #release} once it has ended. */
  interface Use<T> {
    T start(SshConnection connection) throws IOException;
  }

  private final Destination destination;
  private final Set<SshConnection> all = new HashSet<>();
  private final Deque<SshConnection> idle = new ArrayDeque<>();
  private boolean closed;

  SshConnections(Destination destination) {
    this.destination = destination;
  }

  String name() {
    return destination.name();
  }

  <T> T lease(Use<T> use) throws IOException {
    SshConnection earlier = takeIdle();
    if (earlier != null) {
      try {
        return start(use, earlier);
      } catch (IOException e) {
        if (e instanceof SshConnection.Declined) {
          throw e;
        }
        // It died while idle, and the others probably with it. Nothing has run yet.
        for (SshConnection other = takeIdle(); other != null; other = takeIdle()) {
          other.close();
          release(other);
        }
      }
    }
    return start(use, logIn());
  }

  /** Returns a connection to an address as the machine sees it. */
  SocketChannel forward(String host, int port) throws IOException {
    return lease(connection -> Splice.forward(connection, host, port, () -> release(connection)));
  }

  private <T> T start(Use<T> use, SshConnection connection) throws IOException {
    try {
      return use.start(connection);
    } catch (IOException e) {
      release(connection);
      throw e;
    }
  }

  private SshConnection logIn() throws IOException {
    Destination first = destination;
    while (first.jump() != null) {
      first = first.jump();
    }
    Semaphore logins =
        LOGINS.computeIfAbsent(first.knownAs(), server -> new Semaphore(LOGINS_AT_ONCE));
    try {
      logins.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(name() + ": the SSH login was interrupted");
    }
    try {
      requireOpen();
      return adopt(SshConnection.open(destination));
    } finally {
      logins.release();
    }
  }

  private synchronized SshConnection adopt(SshConnection connection) throws IOException {
    if (closed) {
      connection.close();
    }
    requireOpen();
    all.add(connection);
    return connection;
  }

  private synchronized void requireOpen() throws IOException {
    if (closed) {
      throw new IOException(name() + ": the transport is closed");
    }
  }

  private synchronized @Nullable SshConnection takeIdle() {
    return idle.poll();
  }

  synchronized void release(SshConnection connection) {
    if (connection.alive()) {
      idle.push(connection);
    } else {
      connection.close();
      all.remove(connection);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    all.forEach(SshConnection::close);
    all.clear();
    idle.clear();
  }
}
