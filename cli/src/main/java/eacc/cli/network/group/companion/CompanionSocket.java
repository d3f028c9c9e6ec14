package eacc.cli.network.group.companion;

import eacc.cli.device.UnavailableException;
import eacc.cli.device.session.Parallel;
import eacc.runner.control.Message;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Requests to one companion. It undoes everything when this closes or falls silent. */
final class CompanionSocket implements AutoCloseable {
  static final Duration QUICK = Duration.ofSeconds(20);

  private static final Duration FAREWELL = Duration.ofSeconds(2);
  private static final long PING_SECONDS = 20;
  private static final int MAX_LINE = 4096;

  private final SocketChannel channel;
  private final String device;
  private final ReentrantLock turn = new ReentrantLock();
  private final ScheduledExecutorService pinger =
      Executors.newSingleThreadScheduledExecutor(Parallel.DAEMONS);

  CompanionSocket(SocketChannel channel, String device) {
    this.channel = channel;
    this.device = device;
    var unused =
        pinger.scheduleWithFixedDelay(this::ping, PING_SECONDS, PING_SECONDS, TimeUnit.SECONDS);
  }

  /** Returns the reply. A refusal leaves the connection open; any other failure closes it. */
  Message ask(Message request, Duration deadline) throws UnavailableException {
    Message reply;
    turn.lock();
    try {
      channel.socket().setSoTimeout(Math.toIntExact(deadline.toMillis()));
      channel
          .socket()
          .getOutputStream()
          .write((request + "\n").getBytes(StandardCharsets.US_ASCII));
      reply = Message.parse(readLine());
    } catch (IOException | IllegalArgumentException e) {
      drop();
      throw new UnavailableException(
          device
              + ": the companion app did not answer \""
              + request.type()
              + "\". Check the phone's connection ("
              + e
              + ")",
          e);
    } finally {
      turn.unlock();
    }
    if (!reply.type().equals("ok")) {
      throw new UnavailableException(device + ": " + reply.optionalText("text"));
    }
    return reply;
  }

  /** Whether the companion answers now. */
  boolean ping() {
    return succeeds("ping", QUICK);
  }

  /** Waits briefly for the undoing, so that the next run does not cut it short. */
  @Override
  public void close() {
    if (turn.tryLock()) {
      try {
        succeeds("end", FAREWELL);
      } finally {
        turn.unlock();
      }
    }
    drop();
  }

  private boolean succeeds(String request, Duration deadline) {
    try {
      ask(new Message(request), deadline);
      return true;
    } catch (UnavailableException e) {
      return false;
    }
  }

  private String readLine() throws IOException {
    InputStream in = channel.socket().getInputStream();
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw new EOFException("the connection closed");
      }
      if (line.append((char) next).length() > MAX_LINE) {
        throw new IOException("its answer is too long");
      }
    }
    return line.toString();
  }

  private void drop() {
    pinger.shutdown();
    try {
      channel.close();
    } catch (IOException e) {
      // The companion ends by itself once the pings stop.
    }
  }
}
