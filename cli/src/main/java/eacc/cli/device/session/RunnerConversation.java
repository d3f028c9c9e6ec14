package eacc.cli.device.session;

import eacc.cli.device.DeviceProcess;
import eacc.cli.device.UnavailableException;
import eacc.runner.control.Message;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Requests and replies with one process. Threads of its own read, write and watch the time, so no
 * caller blocks on a peer that has stopped. Once a reply is late, the conversation is over.
 */
final class RunnerConversation implements Closeable {
  private static final long TICK_MILLIS = 250;
  private static final Duration KEEP_ALIVE = Duration.ofSeconds(2);

  /** A reply, and the host's clock when it came. */
  record Answer(Message message, long nanos) {}

  private record Pending(String type, Duration patience, CompletableFuture<Answer> reply) {}

  private final String device;
  private final DeviceProcess process;
  private final RunnerLines lines;
  private final Consumer<Message> notices;
  private final Duration patience;
  private final BlockingQueue<Message> outbox = new LinkedBlockingQueue<>();
  private final Deque<Pending> pending = new ArrayDeque<>();
  private final CompletableFuture<Answer> greeting = new CompletableFuture<>();
  private long waitedMillis;
  private long lastSentNanos = System.nanoTime();
  private volatile @Nullable String ending;

  /** The process has {@code patience} to answer a keep-alive, and thrice that to greet. */
  RunnerConversation(
      String device, DeviceProcess process, Duration patience, Consumer<Message> notices) {
    this.device = device;
    this.process = process;
    this.patience = patience;
    this.notices = notices;
    lines = new RunnerLines(process.output());
    pending.add(new Pending("hello", patience.multipliedBy(3), greeting));
    Parallel.DAEMONS.newThread(this::read).start();
    Parallel.DAEMONS.newThread(this::write).start();
    Parallel.DAEMONS.newThread(this::watch).start();
  }

  Message greeting() throws IOException {
    return await(greeting).message();
  }

  /** The time allowed counts from when all earlier requests have been answered. */
  Answer ask(Message request, Duration allowed) throws IOException {
    Pending sent = new Pending(request.type(), allowed, new CompletableFuture<>());
    send(request, sent);
    return await(sent.reply());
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
      sent.reply().cancel(false);
      return;
    }
    pending.add(sent);
    outbox.add(request);
    lastSentNanos = System.nanoTime();
  }

  private Answer await(CompletableFuture<Answer> reply) throws IOException {
    try {
      return reply.get();
    } catch (ExecutionException | CancellationException e) {
      throw new UnavailableException(device + ": " + ending, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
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
      end("the runner ended, or its connection dropped" + (said.isEmpty() ? "" : ": " + said));
    } catch (IOException | RuntimeException e) {
      end("the connection to the runner failed: " + Causes.describe(e));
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
      end("the runner ended, or its connection dropped: " + Causes.describe(e));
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
            "the runner is frozen or cut off: no answer to \""
                + oldest.type()
                + "\" in "
                + oldest.patience().toSeconds()
                + " s");
      } else if (greeting.isDone() && System.nanoTime() - lastSentNanos > KEEP_ALIVE.toNanos()) {
        send(new Message("clock"), new Pending("clock", patience, new CompletableFuture<>()));
      }
    }
  }

  private synchronized void end(String reason) {
    if (ending == null) {
      ending = reason;
      pending.forEach(asked -> asked.reply().cancel(false));
      pending.clear();
    }
  }
}
