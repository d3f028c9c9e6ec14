package eacc.companion.control;

import eacc.runner.control.Message;
import java.io.Closeable;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The control port. Any app on the phone can reach it, so it admits one caller with the token. */
final class ControlPort implements Closeable {
  private static final int HELLO_MILLIS = 20_000;
  private static final int MAX_CALLERS = 16;

  private final ServerSocket listener;
  private final byte[] token;
  private final BlockingQueue<Socket> admitted = new SynchronousQueue<>();
  private final Semaphore room = new Semaphore(MAX_CALLERS);

  ControlPort(String token) throws IOException {
    this.token = token.getBytes(StandardCharsets.UTF_8);
    listener = Lines.listen();
  }

  int port() {
    return listener.getLocalPort();
  }

  /** Waits for the host and closes the port. The host's {@code hello} is yet to be answered. */
  @Nullable Socket admit(long millis) throws InterruptedException {
    new Thread(this::acceptAll, "eacc controlPort").start();
    try {
      return admitted.poll(millis, TimeUnit.MILLISECONDS);
    } finally {
      close();
    }
  }

  @Override
  public void close() {
    Lines.close(listener);
  }

  private void acceptAll() {
    try {
      while (true) {
        room.acquireUninterruptibly();
        Socket caller = listener.accept();
        new Thread(() -> examine(caller), "eacc caller").start();
      }
    } catch (IOException e) {
      // The port was closed.
    }
  }

  private void examine(Socket caller) {
    try {
      caller.setSoTimeout(HELLO_MILLIS);
      if (!presentsToken(Lines.read(caller)) || !admitted.offer(caller, 5, TimeUnit.SECONDS)) {
        Lines.close(caller);
      }
    } catch (IOException | InterruptedException e) {
      Lines.close(caller);
    } finally {
      room.release();
    }
  }

  private boolean presentsToken(Message hello) {
    String presented = hello.optionalText("token");
    return hello.type().equals("hello")
        && presented != null
        && MessageDigest.isEqual(token, presented.getBytes(StandardCharsets.UTF_8));
  }
}
