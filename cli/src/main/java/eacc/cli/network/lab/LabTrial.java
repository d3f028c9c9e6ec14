package eacc.cli.network.lab;

import eacc.analysis.model.Background;
import eacc.analysis.model.Condition;
import eacc.cli.device.Threads;
import eacc.cli.network.Medium;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One trial's network: a fresh run of lab.cc, and the other user's downloads. */
final class LabTrial implements Medium {
  /** A trial is discarded if the lab was ever this far behind the wall clock. */
  private static final long WORST_MICROS = 100_000;

  /** Or if it was more than 10 ms behind for this share of the trial. */
  private static final double BEHIND_SHARE = 0.02;

  /** How often, by its own clock, it tells how far behind it has been. */
  private static final Duration NOTES = Duration.ofMillis(100);

  private static final long LAST_NOTE_SECONDS = 2;
  private static final Duration ENDLESS = Duration.ofHours(12);

  private final LabSetup setup;
  private final List<Namespace> namespaces;
  private final Map<String, String> facts;
  private final Process program;
  private final ScheduledExecutorService script = Executors.newSingleThreadScheduledExecutor();
  private @Nullable Iperf3 background;
  private final Semaphore notes = new Semaphore(0);
  private @Nullable Long startNanos;
  private boolean over;
  private volatile long worstMicros;
  private volatile @Nullable String failure;

  LabTrial(Path executable, LabSetup setup, List<Namespace> namespaces, Map<String, String> facts)
      throws IOException {
    this.facts = facts;
    this.setup = setup;
    this.namespaces = namespaces;
    program = new ProcessBuilder(executable.toString()).redirectErrorStream(true).start();
    tell(setup.text(namespaces));
    BufferedReader lines = program.inputReader(StandardCharsets.UTF_8);
    String answer = lines.readLine();
    if (!"ready".equals(answer)) {
      stop();
      throw new IOException("the lab did not start: " + answer);
    }
    Threads.start(() -> listen(lines));
  }

  @Override
  public Duration lead() {
    return setup.condition().testbed().network().background() == null
        ? Duration.ZERO
        : Background.HEAD_START;
  }

  @Override
  public Map<String, String> facts() {
    return facts;
  }

  @Override
  public void start(long nanos) throws IOException {
    Condition condition = setup.condition();
    startNanos = nanos;
    tell("start " + nanos + " " + condition.duration().toMillis() + "\n");
    schedule(nanos - lead().toNanos(), condition.testbed().network().background());
    condition.events().forEach(event -> schedule(nanos + event.at().toNanos(), event.background()));
  }

  @Override
  public @Nullable String failure() {
    return failure;
  }

  /** The furthest that the lab has been behind the wall clock. */
  long worstMicros() {
    return worstMicros;
  }

  /** Ends the other user's download. The lab carries on, so that the devices stay in reach. */
  @Override
  public synchronized void close() throws IOException {
    over = true;
    script.shutdownNow();
    if (background != null) {
      background.close();
    }
    if (startNanos != null) {
      awaitNotes(Math.min(System.nanoTime() - startNanos, setup.condition().duration().toNanos()));
      startNanos = null;
    }
  }

  /** The lab tells of a stall only once that is over, which may be after the trial's end. */
  private void awaitNotes(long nanos) {
    int due = (int) Math.max(0, nanos / NOTES.toNanos());
    try {
      if (!notes.tryAcquire(due, LAST_NOTE_SECONDS, TimeUnit.SECONDS) && failure == null) {
        failure = "the lab stood still at the end of the trial; close other programs";
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void stop() throws IOException {
    close();
    program.destroy();
    program.onExit().join();
  }

  private void schedule(long nanos, @Nullable Background rate) {
    if (rate != null) {
      var unused =
          script.schedule(() -> switchTo(rate), nanos - System.nanoTime(), TimeUnit.NANOSECONDS);
    }
  }

  private synchronized void switchTo(Background rate) {
    try {
      if (background != null) {
        background.close();
      }
      if (rate.bitsPerSecond() > 0 && !over) {
        background =
            new Iperf3(
                namespaces.get(setup.accessPoint()),
                namespaces.get(namespaces.size() - 1),
                rate,
                Duration.ZERO,
                ENDLESS,
                "");
      }
    } catch (IOException e) {
      failure = "the other user's download failed: " + e.getMessage();
    }
  }

  private void tell(String text) throws IOException {
    program.outputWriter(StandardCharsets.US_ASCII).append(text).flush();
  }

  private void listen(BufferedReader lines) {
    String last = "";
    try {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        last = line;
        if (line.startsWith("late ")) {
          judge(line.split(" ", -1));
          notes.release();
        }
      }
    } catch (IOException e) {
      last = e.toString();
    }
    failure = "the lab ended: " + last;
  }

  private void judge(String[] words) {
    worstMicros = Long.parseLong(words[1]);
    double allowed = BEHIND_SHARE * setup.condition().duration().toNanos() / 1000;
    if (worstMicros > WORST_MICROS || Long.parseLong(words[2]) > allowed) {
      failure =
          "the lab fell up to "
              + worstMicros / 1000
              + " ms behind the clock; close other programs, or lower the network's rate";
    }
  }
}
