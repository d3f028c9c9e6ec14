package eacc.runner.wire;

import eacc.runner.trial.TrialSpec;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Accepts connections on a thread of its own, and passes on only those that greet with the trial's
 * token. Strangers never reach the trial's thread.
 */
public final class DataPort implements Closeable {
  private static final long PATIENCE_NANOS = 10_000_000_000L;
  private static final int MOST_STRANGERS = 512;
  private static final int PROBE_MILLIS = 4_000;

  private static final class Stranger {
    final SelectionKey key;
    final long since = System.nanoTime();

    Stranger(SelectionKey key) {
      this.key = key;
    }
  }

  private final ServerSocketChannel server = ServerSocketChannel.open();
  private final Selector selector = Selector.open();
  private final ArrayDeque<Stranger> strangers = new ArrayDeque<>();
  private final String nonce;
  private volatile @Nullable Links links;
  private volatile boolean closed;

  private DataPort(String nonce) throws IOException {
    this.nonce = nonce;
  }

  /** Listens on a free port of {@code address}, and answers probes for {@code nonce}. */
  public static DataPort open(String address, String nonce) throws IOException {
    DataPort port = new DataPort(nonce);
    try {
      port.server.socket().bind(new InetSocketAddress(address, 0), MOST_STRANGERS);
      port.server.configureBlocking(false).register(port.selector, SelectionKey.OP_ACCEPT);
    } catch (IOException e) {
      port.release();
      throw e;
    }
    new Thread(port::serve, "data-port").start();
    return port;
  }

  /** Returns how long it took to reach the runner that has {@code nonce}, in microseconds. */
  public static long probe(InetSocketAddress peer, String nonce) throws IOException {
    long started = System.nanoTime();
    try (SocketChannel channel =
        Links.greet(peer, null, Greeting.of(nonce, new TrialSpec.Link(0, 0)))) {
      channel.socket().setSoTimeout(PROBE_MILLIS);
      if (channel.socket().getInputStream().read() != 1) {
        throw new IOException("something else answers there");
      }
    }
    return (System.nanoTime() - started) / 1000;
  }

  public int port() {
    return server.socket().getLocalPort();
  }

  /** Hands greeted connections to a trial from now on. */
  public void feed(Links trialLinks) {
    links = trialLinks;
  }

  private void serve() {
    try {
      while (!closed) {
        selector.select(strangers.isEmpty() ? 0 : 1000);
        for (SelectionKey key : selector.selectedKeys()) {
          if (key.attachment() instanceof ByteBuffer greeting) {
            hear(key, greeting);
          } else {
            accept();
          }
        }
        selector.selectedKeys().clear();
        dismissStrangers();
      }
    } catch (IOException e) {
      System.err.println("the data port closed: " + e);
    } finally {
      release();
    }
  }

  private void accept() {
    try {
      SocketChannel channel = server.accept();
      if (channel != null) {
        channel.configureBlocking(false);
        strangers.add(
            new Stranger(
                channel.register(
                    selector, SelectionKey.OP_READ, ByteBuffer.allocate(Greeting.BYTES))));
      }
    } catch (IOException e) {
      System.err.println("a connection was not accepted: " + e);
    }
  }

  private void hear(SelectionKey key, ByteBuffer greeting) {
    SocketChannel channel = (SocketChannel) key.channel();
    try {
      if (channel.read(greeting) >= 0 && greeting.hasRemaining()) {
        return;
      }
      key.cancel();
      Links current = links;
      if (!greeting.hasRemaining() && current != null && current.offer(greeting, channel)) {
        return;
      }
      if (Greeting.presents(greeting, nonce)) {
        if (Greeting.link(greeting).equals(Echo.MARK)) {
          Echo.answer(channel);
          return;
        }
        channel.write(ByteBuffer.wrap(new byte[] {1}));
      }
      channel.close();
    } catch (IOException e) {
      Connection.discard(channel);
    }
  }

  private void dismissStrangers() {
    while (!strangers.isEmpty()) {
      Stranger oldest = strangers.getFirst();
      if (oldest.key.isValid()) {
        if (strangers.size() <= MOST_STRANGERS
            && System.nanoTime() - oldest.since < PATIENCE_NANOS
            && !closed) {
          return;
        }
        Connection.discard(oldest.key.channel());
      }
      strangers.removeFirst();
    }
  }

  private void release() {
    dismissStrangers();
    Connection.discard(server);
    Connection.discard(selector);
  }

  @Override
  public void close() {
    closed = true;
    selector.wakeup();
  }
}
