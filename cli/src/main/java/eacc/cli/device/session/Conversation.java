package eacc.cli.device.session;

import eacc.cli.device.DeviceProcess;
import eacc.cli.device.Threads;
import eacc.cli.device.UnavailableException;
import eacc.runner.control.Message;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Requests and replies with one process. Threads of its own read, write and watch the time, so no
 * caller blocks on a peer that has stopped. Once a reply is late, the conversation is over.
 */
public final class Conversation implements Closeable {
  private static final long TICK_MILLIS = 250;

  /**
   * The program at the other end.
   *
   * @param name such as {@code the runner}
   * @param prefix what starts each of its messages
   * @param keepAlive the request that it gets after so much {@code silence}
   * @param patience how long it has to answer that. It has thrice as long to greet
   */
  public record Peer(
      String name, String prefix, String keepAlive, Duration silence, Duration patience) {}

  /** A reply, and the host's clock when it came. */
  public record Answer(Message message, long nanos) {}

  private record Pending(String type, Duration patience, CompletableFuture<Answer> reply) {}

  private final String device;
  private final DeviceProcess process;
  private final RunnerLines lines;
  private final Consumer<Message> notices;
  private final Peer peer;
  private final BlockingQueue<Message> outbox = new LinkedBlockingQueue<>();
  private final Deque<Pending> pending = new ArrayDeque<>();
  private final CompletableFuture<Answer> greeting = new CompletableFuture<>();
  private long waitedMillis;
  private long lastSentNanos = System.nanoTime();
  private volatile @Nullable String ending;

  /** Takes the process over. {@code notices} gets what it says unasked about a trial. */
  public Conversation(String device, Peer peer, DeviceProcess process, Consumer<Message> notices) {
    this.device = device;
    this.peer = peer;
    this.process = process;
    this.notices = notices;
    lines = new RunnerLines(process.output(), peer.prefix());
    pending.add(new Pending("hello", peer.patience().multipliedBy(3), greeting));
    Threads.start(this::read);
    Threads.start(this::write);
    Threads.start(this::watch);
  }

  Message greeting() throws IOException {
    return Threads.await(greeting).message();
  }

  /** For a peer that greets only once it has been greeted. */
  public Message greeting(Message hello) throws IOException {
    outbox.add(hello);
    return greeting();
  }

  /** The time allowed counts from when all earlier requests have been answered. */
  public Answer ask(Message request, Duration allowed) throws IOException {
    Pending sent = new Pending(request.type(), allowed, new CompletableFuture<>());
    send(request, sent);
    return Threads.await(sent.reply());
  }

  /** Why the conversation is over; null while it lasts. */
  @Nullable String ending() {
    return ending;
  }

  String chatter() {
    return lines.chatter();
  }

  @Override
  public void close() {
    end("the host closed the connection");
    process.close();
  }

  private synchronized void send(Message request, Pending sent) {
    if (ending != null) {
      fail(sent);
      return;
    }
    pending.add(sent);
    outbox.add(request);
    lastSentNanos = System.nanoTime();
  }

  private void fail(Pending asked) {
    asked.reply().completeExceptionally(new UnavailableException(device + ": " + ending));
  }

  private void read() {
    try {
      for (Message message = lines.next(); message != null; message = lines.next()) {
        if (message.type().equals("done") || message.type().equals("failed")) {
          notices.accept(message);
        } else {
          answer(new Answer(message, System.nanoTime()));
        }
      }
      String said = Causes.quote(chatter());
      end(peer.name() + " ended, or its connection dropped" + (said.isEmpty() ? "" : ": " + said));
    } catch (IOException | RuntimeException e) {
      end("the connection to " + peer.name() + " failed: " + Causes.describe(e));
    }
  }

  private synchronized void answer(Answer reply) throws IOException {
    Pending asked = pending.poll();
    if (asked == null) {
      throw new IOException("it said \"" + Causes.quote(reply.message().type()) + "\" unasked");
    }
    waitedMillis = 0;
    asked.reply().complete(reply);
  }

  private void write() {
    try {
      while (ending == null) {
        Message message = outbox.poll(1, TimeUnit.SECONDS);
        if (message != null) {
          process.input().write((message + "\n").getBytes(StandardCharsets.US_ASCII));
          process.input().flush();
        }
      }
    } catch (IOException | RuntimeException | InterruptedException e) {
      end(peer.name() + " ended, or its connection dropped: " + Causes.describe(e));
    }
  }

  /** Counts ticks, not the clock, so that a host that was itself stopped blames no device. */
  private synchronized void watch() {
    while (ending == null) {
      try {
        wait(TICK_MILLIS);
      } catch (InterruptedException e) {
        return;
      }
      Pending oldest = pending.peek();
      waitedMillis = oldest == null ? 0 : waitedMillis + TICK_MILLIS;
      if (oldest != null && waitedMillis > oldest.patience().toMillis()) {
        end(
            peer.name()
                + " is frozen or cut off: no answer to \""
                + oldest.type()
                + "\" in "
                + oldest.patience().toSeconds()
                + " s");
      } else if (greeting.isDone()
          && System.nanoTime() - lastSentNanos > peer.silence().toNanos()) {
        Pending ping = new Pending(peer.keepAlive(), peer.patience(), new CompletableFuture<>());
        send(new Message(ping.type()), ping);
      }
    }
  }

  private synchronized void end(String reason) {
    if (ending == null) {
      ending = reason;
      pending.forEach(this::fail);
      pending.clear();
    }
  }
}
