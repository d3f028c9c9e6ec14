package eacc.runner.wire;

import eacc.runner.trial.TrialSpec;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects a device's connections for one trial. Safe from any thread. */
public final class Links implements Closeable {
  private static final int CONNECT_MILLIS = 8_000;

  private final String token;
  private final Set<TrialSpec.Link> missing = new LinkedHashSet<>();
  private final Map<TrialSpec.Link, SocketChannel> open = new LinkedHashMap<>();

  public Links(TrialSpec spec, int self, String token) {
    if (token.length() != Greeting.TOKEN_BYTES) {
      throw new IllegalArgumentException("a token has " + Greeting.TOKEN_BYTES + " characters");
    }
    this.token = token;
    for (TrialSpec.Link link : spec.links()) {
      if (link.from() == self || link.to() == self) {
        missing.add(link);
      }
    }
  }

  /** Opens a link from one address of this end; from any if {@code local} is null. */
  public void dial(TrialSpec.Link link, InetSocketAddress peer, @Nullable String local)
      throws IOException {
    SocketChannel channel = greet(peer, local, Greeting.of(token, link));
    if (!add(link, channel)) {
      channel.close();
      throw new IOException("this device has no such link to open");
    }
  }

  static SocketChannel greet(InetSocketAddress peer, @Nullable String local, ByteBuffer greeting)
      throws IOException {
    SocketChannel channel = SocketChannel.open();
    try {
      if (local != null) {
        channel.socket().bind(new InetSocketAddress(local, 0));
      }
      channel.socket().connect(peer, CONNECT_MILLIS);
      channel.write(greeting);
      return channel;
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** Takes a connection that the other end opened, if it has the token and is expected. */
  boolean offer(ByteBuffer greeting, SocketChannel channel) {
    return Greeting.presents(greeting, token) && add(Greeting.link(greeting), channel);
  }

  private synchronized boolean add(TrialSpec.Link link, SocketChannel channel) {
    if (!missing.remove(link)) {
      return false;
    }
    open.put(link, channel);
    notifyAll();
    return true;
  }

  /** Waits until every link is open, and returns them. */
  public synchronized Map<TrialSpec.Link, SocketChannel> await(long millis)
      throws IOException, InterruptedException {
    long deadline = System.nanoTime() + millis * 1_000_000;
    while (!missing.isEmpty()) {
      long left = (deadline - System.nanoTime()) / 1_000_000;
      if (left <= 0) {
        throw new IOException(missing.size() + " of its links did not open");
      }
      wait(left);
    }
    return new LinkedHashMap<>(open);
  }

  @Override
  public synchronized void close() {
    missing.clear();
    for (SocketChannel channel : open.values()) {
      Connection.discard(channel);
    }
  }
}
