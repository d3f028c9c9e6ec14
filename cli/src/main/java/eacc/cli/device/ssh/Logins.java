package eacc.cli.device.ssh;

import eacc.cli.device.Threads;
import java.io.Closeable;
import java.io.IOException;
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
final class Logins implements Closeable {
  // OpenSSH starts to drop connections when ten wait to be authenticated.
  private static final int LOGINS_AT_ONCE = 4;
  private static final Map<String, Semaphore> LOGINS = new ConcurrentHashMap<>();

  /** Opens a channel, and arranges for {@link #release} once it has ended. */
  interface Use<T> {
    T start(Login login) throws IOException;
  }

  private volatile Destination destination;
  private volatile Route route;
  private final Set<Login> all = new HashSet<>();
  private final Deque<Login> idle = new ArrayDeque<>();
  private boolean closed;

  Logins(Destination destination) {
    this.destination = destination;
    route = new Route(destination);
  }

  /** Has later logins go where the user's SSH configuration now says that the machine is. */
  void reconfigure() throws IOException {
    Destination now = Destination.of(destination.access(), destination.computer());
    if (!now.host().equals(destination.host()) || now.port() != destination.port()) {
      route = new Route(now);
      destination = now;
    }
  }

  /** Which client logs in, and why. */
  String route() {
    return route.describe();
  }

  IOException lost() {
    return Login.lost(destination);
  }

  String name() {
    return destination.name();
  }

  <T> T lease(Use<T> use) throws IOException {
    Login earlier = takeIdle();
    if (earlier != null) {
      try {
        return start(use, earlier);
      } catch (IOException e) {
        if (e instanceof Login.Declined) {
          throw e;
        }
        // It died while idle, and the others probably with it. Nothing has run yet.
        for (Login other = takeIdle(); other != null; other = takeIdle()) {
          other.close();
          release(other);
        }
      }
    }
    return start(use, logIn());
  }

  /** Returns a connection to an address as the machine sees it. */
  SocketChannel forward(String host, int port) throws IOException {
    return lease(
        login -> {
          Login.Stream far = login.forward(host, port);
          try {
            return Splice.to(far, () -> release(login));
          } catch (IOException e) {
            far.close();
            throw e;
          }
        });
  }

  private <T> T start(Use<T> use, Login login) throws IOException {
    try {
      return use.start(login);
    } catch (IOException e) {
      release(login);
      throw e;
    }
  }

  private Login logIn() throws IOException {
    Destination first = destination.hops().get(0);
    Semaphore logins =
        LOGINS.computeIfAbsent(first.knownAs(), server -> new Semaphore(LOGINS_AT_ONCE));
    try {
      logins.acquire();
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    }
    try {
      requireOpen();
      return adopt(route.logIn());
    } finally {
      logins.release();
    }
  }

  private synchronized Login adopt(Login login) throws IOException {
    if (closed) {
      login.close();
    }
    requireOpen();
    all.add(login);
    return login;
  }

  private synchronized void requireOpen() throws IOException {
    if (closed) {
      throw new IOException(name() + ": the transport is closed");
    }
  }

  private synchronized @Nullable Login takeIdle() {
    return idle.poll();
  }

  synchronized void release(Login login) {
    if (login.alive()) {
      idle.push(login);
    } else {
      login.close();
      all.remove(login);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    all.forEach(Login::close);
    all.clear();
    idle.clear();
  }
}
