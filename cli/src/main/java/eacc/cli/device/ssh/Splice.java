package eacc.cli.device.ssh;

import eacc.cli.device.DeviceProcess;
import eacc.cli.device.Threads;
import eacc.cli.device.local.LocalTransport;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Makes a stream of a login look like a socket. Each direction ends by itself, as in TCP. */
final class Splice {
  private static final int BUFFER = 64 * 1024;

  private Splice() {}

  /** Returns the caller's end, and calls {@code ended} once both directions are over. */
  static SocketChannel to(DeviceProcess far, Runnable ended) throws IOException {
    SocketChannel outer;
    SocketChannel inner;
    try (ServerSocketChannel server = ServerSocketChannel.open()) {
      server.setOption(StandardSocketOptions.SO_RCVBUF, BUFFER);
      server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      outer = LocalTransport.dial((InetSocketAddress) server.getLocalAddress());
      inner = server.accept();
    }
    if (!inner.getRemoteAddress().equals(outer.getLocalAddress())) {
      inner.close();
      outer.close();
      throw new IOException("another program connected to a private port");
    }
    inner.setOption(StandardSocketOptions.SO_SNDBUF, BUFFER);
    inner.setOption(StandardSocketOptions.TCP_NODELAY, true);
    Threads.start(() -> carry(inner, far, ended));
    return outer;
  }

  private static void carry(SocketChannel inner, DeviceProcess far, Runnable ended)
      throws IOException {
    try (inner;
        far) {
      OutputStream toCaller = inner.socket().getOutputStream();
      Future<?> answer = Threads.submit(() -> copy(far.output(), toCaller, inner::shutdownOutput));
      copy(inner.socket().getInputStream(), far.input(), far.input());
      Threads.await(answer);
    } finally {
      ended.run();
    }
  }

  /** Passes each part on at once, and closes {@code end} however the copying ends. */
  private static @Nullable Void copy(InputStream from, OutputStream to, Closeable end)
      throws IOException {
    byte[] buffer = new byte[BUFFER];
    try (end) {
      for (int count = from.read(buffer); count >= 0; count = from.read(buffer)) {
        to.write(buffer, 0, count);
        to.flush();
      }
    }
    return null;
  }
}
