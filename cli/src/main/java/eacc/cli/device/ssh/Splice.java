package eacc.cli.device.ssh;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.concurrent.CompletableFuture;

/** Makes a pair of streams look like a socket. Each direction ends by itself, as in TCP. */
final class Splice {
  private static final int BUFFER = 64 * 1024;

  private final SocketChannel outer;
  private final SocketChannel inner;
  private final CompletableFuture<Boolean> farEndDone = new CompletableFuture<>();

  Splice() throws IOException {
    try (ServerSocketChannel server = ServerSocketChannel.open()) {
      server.setOption(StandardSocketOptions.SO_RCVBUF, BUFFER);
      server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      outer = SocketChannel.open(server.getLocalAddress());
      inner = server.accept();
    }
    if (!inner.getRemoteAddress().equals(outer.getLocalAddress())) {
      close();
      throw new IOException("another program connected to a private port");
    }
    inner.setOption(StandardSocketOptions.SO_SNDBUF, BUFFER);
    inner.setOption(StandardSocketOptions.TCP_NODELAY, true);
    outer.setOption(StandardSocketOptions.TCP_NODELAY, true);
  }

  /** Connects to a process's input and output, and calls {@code ended} when that is over. */
  static SocketChannel to(Process process, Runnable ended) throws IOException {
    Splice splice = new Splice();
    OutputStream towardsCaller = splice.towardsCaller();
    Watchdog.inBackground(() -> copy(process.getInputStream(), towardsCaller));
    return splice.carry(process.getOutputStream(), ended);
  }

  /** Returns the caller's end, and copies what is written there to {@code far}. */
  SocketChannel carry(OutputStream far, Runnable ended) {
    Watchdog.inBackground(
        () -> {
          if (fromCaller(far)) {
            farEndDone.join();
          }
          discard(inner);
          ended.run();
        });
    return outer;
  }

  /** Copies both ways until both directions have ended, then closes both sockets. */
  static void join(SocketChannel one, SocketChannel other) throws IOException {
    try (one;
        other) {
      CompletableFuture<Boolean> done = new CompletableFuture<>();
      InputStream fromOne = one.socket().getInputStream();
      InputStream fromOther = other.socket().getInputStream();
      OutputStream toOne = new HalfClosing(one, done);
      OutputStream toOther = new HalfClosing(other, new CompletableFuture<>());
      Watchdog.inBackground(() -> copy(fromOther, toOne));
      if (copy(fromOne, toOther)) {
        done.join();
      }
    }
  }

  /** Where the far end writes. It closes this when it has no more to say. */
  OutputStream towardsCaller() throws IOException {
    return new HalfClosing(inner, farEndDone);
  }

  private boolean fromCaller(OutputStream far) {
    try {
      return copy(inner.socket().getInputStream(), far);
    } catch (IOException e) {
      return false;
    }
  }

  /** Copies and closes {@code to}. Returns whether the stream ended in order. */
  private static boolean copy(InputStream from, OutputStream to) {
    byte[] buffer = new byte[BUFFER];
    try (to) {
      for (int count = from.read(buffer); count >= 0; count = from.read(buffer)) {
        to.write(buffer, 0, count);
        to.flush();
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  void close() {
    discard(inner);
    discard(outer);
  }

  static void discard(Closeable resource) {
    try {
      resource.close();
    } catch (IOException e) {
      // It has already gone, which is all that was wanted.
    }
  }

  private static final class HalfClosing extends OutputStream {
    private final SocketChannel socket;
    private final OutputStream out;
    private final CompletableFuture<Boolean> closed;

    HalfClosing(SocketChannel socket, CompletableFuture<Boolean> closed) throws IOException {
      this.socket = socket;
      this.out = socket.socket().getOutputStream();
      this.closed = closed;
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() {
      discard(socket::shutdownOutput);
      closed.complete(true);
    }
  }
}
