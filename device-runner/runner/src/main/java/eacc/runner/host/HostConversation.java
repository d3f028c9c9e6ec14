package eacc.runner.host;

import eacc.runner.control.Message;
import eacc.runner.control.Protocol;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The runner's life: greets the host, answers it, and ends when the host has gone. */
public final class HostConversation {
  private static final long SILENCE_NANOS = 120_000_000_000L;

  private final Workspace workspace;
  private final BufferedReader in;
  private final PrintStream out;
  private final BlockingQueue<String> requests = new LinkedBlockingQueue<>();
  private final AtomicLong heardAt = new AtomicLong(System.nanoTime());

  public HostConversation(File directory, InputStream in, PrintStream out) {
    workspace = new Workspace(directory);
    this.in = new BufferedReader(new InputStreamReader(in, StandardCharsets.US_ASCII));
    this.out = out;
  }

  /** Returns the exit code, as soon as the host has gone, even in the middle of a request. */
  public int run() {
    try {
      if (!workspace.lock()) {
        say(new Message("busy").with("owner", workspace.owner()));
        return 3;
      }
      // For a signal. Android runs no hook then, so there the host has the hang-up ignored.
      Runtime.getRuntime().addShutdownHook(new Thread(this::tidy));
      say(
          new Message("hello")
              .with("protocol", Protocol.VERSION)
              .with("build", workspace.build())
              .with("java", runtime())
              .with("pid", pid()));
      Thread listening = new Thread(this::listen, "host");
      Requests handler = new Requests(workspace, this::ended);
      Thread answering = new Thread(() -> answer(handler), "requests");
      listening.start();
      answering.start();
      while (listening.isAlive()
          && answering.isAlive()
          && System.nanoTime() - heardAt.get() < SILENCE_NANOS) {
        listening.join(1000);
      }
      tidy();
      return 0;
    } catch (IOException | InterruptedException e) {
      say(new Message("error").with("text", e));
      return 1;
    }
  }

  private void tidy() {
    try {
      workspace.tidy();
    } catch (IOException e) {
      System.err.println("the runner's folder was not tidied: " + e);
    }
  }

  private void listen() {
    try {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        heardAt.set(System.nanoTime());
        requests.add(line);
      }
    } catch (IOException e) {
      System.err.println("the host's connection broke: " + e);
    }
  }

  private void answer(Requests handler) {
    while (true) {
      try {
        say(handler.answer(Message.parse(requests.take())));
      } catch (IOException | RuntimeException e) {
        say(new Message("error").with("text", e.getMessage() == null ? e : e.getMessage()));
      } catch (Error e) {
        e.printStackTrace();
        say(new Message("error").with("text", Protocol.CRASHED + e));
      } catch (InterruptedException e) {
        return;
      }
    }
  }

  private void ended(@Nullable String problem) {
    if (problem != null) {
      say(new Message("failed").with("text", problem));
    }
    say(new Message("done"));
  }

  /** Writes a line in one piece, so that nothing on stderr lands inside it. */
  private synchronized void say(Message message) {
    byte[] line = (Protocol.PREFIX + message + "\n").getBytes(StandardCharsets.US_ASCII);
    out.write(line, 0, line.length);
    out.flush();
  }

  /** Android's {@code java.version} is always 0. */
  private static String runtime() {
    return System.getProperty("java.vm.name") + " " + System.getProperty("java.vm.version");
  }

  private static @Nullable String pid() throws IOException {
    File self = new File("/proc/self");
    return self.exists() ? self.getCanonicalFile().getName() : null;
  }
}
