package eacc.runner.wire;

import eacc.runner.trial.TrialSpec;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/**
 * A probe that moves enough bytes each way to show in an interface's counters. Internal to eacc.
 */
public final class Echo {
  public static final int BYTES = 128 << 10;

  /** What its greeting names in place of a link. */
  static final TrialSpec.Link MARK = new TrialSpec.Link(0, 1);

  private static final int PATIENCE_MILLIS = 8_000;

  private Echo() {}

  /**
   * Sends the bytes to the runner that has {@code nonce}, and reads them back.
   *
   * @param local the address to send from; null to leave it to the system
   */
  public static void exchange(InetSocketAddress peer, @Nullable String local, String nonce)
      throws IOException {
    try (SocketChannel channel = Links.greet(peer, local, Greeting.of(nonce, MARK))) {
      Socket socket = channel.socket();
      // A write has no deadline of its own, so all of it must fit into the buffer.
      socket.setSendBufferSize(2 * BYTES);
      socket.getOutputStream().write(new byte[BYTES]);
      read(socket);
    }
  }

  /** Answers on a thread of its own, and closes the channel. */
  static void answer(SocketChannel caller) {
    Runnable echo =
        () -> {
          try (SocketChannel channel = caller) {
            channel.configureBlocking(true);
            channel.socket().getOutputStream().write(read(channel.socket()));
          } catch (IOException e) {
            System.err.println("a probe broke off: " + e);
          }
        };
    new Thread(echo, "echo").start();
  }

  private static byte[] read(Socket socket) throws IOException {
    byte[] bytes = new byte[BYTES];
    socket.setSoTimeout(PATIENCE_MILLIS);
    new DataInputStream(socket.getInputStream()).readFully(bytes);
    return bytes;
  }
}
