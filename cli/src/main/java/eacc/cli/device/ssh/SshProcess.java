package eacc.cli.device.ssh;

import eacc.cli.device.Threads;
import eacc.cli.device.local.Janitor;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** One run of {@code ssh} that carries one stream. Only its log tells that the stream is open. */
final class SshProcess implements Login.Stream {
  private static final Pattern OPENED =
      Pattern.compile("^debug\\d: (?:channel \\d+: open confirm|.*master session id)");
  private static final Pattern EXITED =
      Pattern.compile("(?i)^debug\\d: .*exit status (?:from master )?255$");
  private static final Duration AUTHENTICATION = Duration.ofSeconds(30);
  private static final int SSH_FAILED = 255;
  private static final int LINES_KEPT = 60;

  private final Destination destination;
  private final Process process;
  private final Deque<String> log = new ArrayDeque<>();
  private final BlockingQueue<String> refusals = new ArrayBlockingQueue<>(1);
  private final Thread reader;
  private final CompletableFuture<Boolean> opened = new CompletableFuture<>();
  private volatile boolean commandGave255;

  SshProcess(OpenSsh ssh, Destination destination, List<String> arguments) throws IOException {
    this.destination = destination;
    List<String> logged = new ArrayList<>(List.of("-oLogLevel=DEBUG2"));
    logged.addAll(arguments);
    process = Janitor.start(ssh.with(logged));
    reader = Threads.start(this::readLog);
  }

  /** Waits until the stream is open or ssh has given up, and tells which. */
  boolean opens() throws IOException {
    // ssh has its own limit for reaching each host, which leaves out the time to authenticate.
    Duration limit =
        destination.hops().stream()
            .map(Destination::timeout)
            .reduce(AUTHENTICATION, Duration::plus);
    return Threads.within(limit, destination.name() + ": the SSH login", opened::get);
  }

  /** What ssh printed, with none of its debugging but the host keys that it was shown. */
  synchronized List<String> log() {
    return List.copyOf(log);
  }

  /** Whether the stream that the server has just refused was forbidden, and not merely unheard. */
  boolean prohibited() throws IOException {
    String refusal = Threads.await(Threads.submit(() -> refusals.poll(1, TimeUnit.SECONDS)));
    return refusal != null && refusal.contains("administratively prohibited");
  }

  @Override
  public InputStream output() {
    return process.getInputStream();
  }

  @Override
  public OutputStream input() {
    return process.getOutputStream();
  }

  @Override
  public boolean ended() {
    return !process.isAlive();
  }

  @Override
  public int exitCode() throws IOException, InterruptedException {
    int code = process.waitFor();
    if (code == SSH_FAILED) {
      // A proxy command may still hold the log open.
      Threads.join(reader, Duration.ofSeconds(5));
      if (!commandGave255) {
        throw Login.lost(destination);
      }
    }
    return code;
  }

  @Override
  public void close() {
    Janitor.end(process);
  }

  private void readLog() {
    try (BufferedReader lines = process.errorReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        note(line.strip());
      }
    } catch (IOException e) {
      note(String.valueOf(e.getMessage()));
    } finally {
      opened.complete(false);
    }
  }

  private synchronized void note(String line) {
    if (OPENED.matcher(line).find()) {
      opened.complete(true);
    } else if (EXITED.matcher(line).find()) {
      commandGave255 = true;
    } else if (line.contains("Server host key: ")
        || line.contains("Server host certificate: ")
        || !(line.isEmpty() || line.startsWith("debug"))) {
      if (line.contains(": open failed: ")) {
        refusals.clear();
        refusals.add(line);
      }
      log.add(line);
      if (log.size() > LINES_KEPT) {
        log.remove();
      }
    }
  }
}
