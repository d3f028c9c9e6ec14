package eacc.cli.device.ssh;

import eacc.cli.device.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;

/** A loopback port in front of a server, at which traffic can be held up. */
final class FaultyLink implements AutoCloseable {
  private static final int PART_OF_A_PACKET = 20;

  private final ServerSocket entrance = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
  private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
  private final AtomicReference<Duration> stall = new AtomicReference<>();
  private volatile CountDownLatch upstream = new CountDownLatch(0);

  FaultyLink(int serverPort) throws IOException {
    Threads.start(() -> accept(serverPort));
  }

  int port() {
    return entrance.getLocalPort();
  }

  /** Cuts the server's next packet in two, and delivers the second part this much later. */
  void stallInMidPacket(Duration time) {
    stall.set(time);
  }

  /** Nothing more reaches the server, as if the round trip never ended. */
  void holdUpstream() {
    upstream = new CountDownLatch(1);
  }

  private void accept(int serverPort) throws IOException {
    while (!entrance.isClosed()) {
      Socket client = entrance.accept();
      Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
      sockets.add(client);
      sockets.add(server);
      Threads.start(() -> copy(client, server, true));
      Threads.start(() -> copy(server, client, false));
    }
  }

  private void copy(Socket from, Socket to, boolean towardsServer) {
    byte[] buffer = new byte[64 * 1024];
    try (InputStream in = from.getInputStream();
        OutputStream out = to.getOutputStream()) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        int sent = 0;
        Duration pause = towardsServer ? null : stall.getAndSet(null);
        if (towardsServer) {
          upstream.await();
        } else if (pause != null) {
          sent = Math.min(count, PART_OF_A_PACKET);
          out.write(buffer, 0, sent);
          Thread.sleep(pause.toMillis());
        }
        out.write(buffer, sent, count - sent);
      }
    } catch (IOException | InterruptedException ignored) {
      // One side has gone, and now the other has too.
    }
  }

  @Override
  public void close() throws IOException {
    entrance.close();
    sockets.forEach(socket -> Threads.quietly(socket::close));
    upstream.countDown();
  }
}
