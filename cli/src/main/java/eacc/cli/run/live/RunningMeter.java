package eacc.cli.run.live;

import eacc.analysis.columns.Lines;
import eacc.analysis.model.Access;
import eacc.analysis.report.energy.MeterReadings;
import eacc.analysis.results.Secrets;
import eacc.cli.device.Threads;
import eacc.cli.device.session.Causes;
import eacc.runner.log.LogEntry;
import eacc.runner.process.TetheredCommand;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One device's meter, from before a trial until after it. Nothing that it does fails the trial. */
final class RunningMeter {
  /** Instruments on USB take seconds to open. */
  private static final Duration FIRST_READING = Duration.ofSeconds(15);

  private static final Duration LAST_READING = Duration.ofSeconds(3);

  /** A reading that arrives this long after a moment was taken after it, in spite of buffers. */
  private static final double MARGIN_SECONDS = 0.25;

  private static final long POLL_MILLIS = 10;
  private static final Duration DRAIN = Duration.ofSeconds(1);

  private final long origin = System.nanoTime();
  private final Access.Meter meter;
  private final MeterReadings readings;
  private final Writer raw;

  private @Nullable TetheredCommand command;
  private List<Thread> readers = List.of();
  private long rawBytes;
  private String lastError = "";
  private boolean ended;
  private boolean stopped;

  /** Starts the meter. {@code raw} gets each line that it prints, after the time of its arrival. */
  RunningMeter(Access.Meter meter, @Nullable Double statedVolts, Writer raw, Secrets secrets) {
    this.meter = meter;
    this.raw = raw;
    readings = new MeterReadings(meter, statedVolts);
    try {
      TetheredCommand started =
          TetheredCommand.start(meter.command(), new File(meter.folder()), null);
      command = started;
      readers =
          List.of(
              read(started.output(), this::reading),
              read(started.errors(), line -> complaint(line, secrets.hide(line))));
    } catch (IOException e) {
      end("did not start: " + Causes.describe(e));
    }
  }

  /**
   * Waits until its readings can be judged, and says why they will not do. A meter that is refused
   * gets some more time, since its first lines may have arrived late.
   */
  synchronized Optional<String> awaitVerdict(Duration trial) throws IOException {
    double seconds = trial.toNanos() / 1e9;
    await(() -> readings.canJudge() || hasRead(), FIRST_READING);
    if (hasRead()) {
      await(readings::canJudge, FIRST_READING);
      await(() -> readings.verdict(seconds).isEmpty(), LAST_READING);
    }
    return readings.verdict(seconds);
  }

  synchronized void awaitFirstReading() throws IOException {
    await(this::hasRead, FIRST_READING);
  }

  /** Waits for a reading from after this moment, unless the meter has given none at all. */
  synchronized void awaitLastReading() throws IOException {
    if (hasRead()) {
      double after = seconds(System.nanoTime()) + MARGIN_SECONDS;
      await(() -> readings.latest() > after, LAST_READING);
    }
  }

  /** Marks the trial's start among the raw lines. */
  synchronized void trialStarts(long nanos) {
    keep(nanos, "# eacc: the trial starts");
  }

  /** Ends the meter and all that it started, and completes the file. Works after Ctrl-C too. */
  void stop() throws IOException {
    synchronized (this) {
      stopped = true;
    }
    try (raw) {
      if (command != null) {
        command.stop();
      }
      readers.forEach(reader -> Threads.join(reader, DRAIN));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * What to add to the log of the device, whose battery readings tell whether it was on a cable.
   */
  synchronized List<LogEntry> entries(long startNanos, double seconds, Iterable<LogEntry> log) {
    for (LogEntry entry : log) {
      Optional<String> bypassed =
          entry instanceof LogEntry.BatterySample sample
              ? EnergyChecks.bypassed(meter, sample)
              : Optional.empty();
      if (bypassed.isPresent()) {
        return List.of(new LogEntry.MeterFault("the meter " + bypassed.get()));
      }
    }
    return readings.entries(seconds(startNanos), seconds);
  }

  private synchronized void await(BooleanSupplier done, Duration patience) throws IOException {
    long deadline = System.nanoTime() + patience.toNanos();
    try {
      while (!done.getAsBoolean() && !ended && System.nanoTime() - deadline < 0) {
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    }
  }

  private boolean hasRead() {
    return !Double.isNaN(readings.latest());
  }

  private synchronized void reading(String line) {
    long now = System.nanoTime();
    if (!stopped && !line.isEmpty()) {
      keep(now, line);
      readings.add(seconds(now), line);
    }
  }

  private synchronized void complaint(String line, String shareable) {
    if (stopped || line.isBlank()) {
      return;
    }
    keep(System.nanoTime(), "# stderr: " + shareable);
    if (line.contains(TetheredCommand.ENDED)) {
      end(
          "ended early, with exit code "
              + Causes.quote(line.substring(line.lastIndexOf(' ') + 1))
              + (lastError.isEmpty() ? "" : ": " + Causes.quote(lastError)));
    }
    lastError = shareable;
  }

  private synchronized void end(String how) {
    ended = true;
    readings.ended(how);
  }

  private void keep(long nanos, String line) {
    if (rawBytes < TetheredCommand.MOST_BYTES) {
      String text = Math.round(seconds(nanos) * 1e6) + "\t" + line + "\n";
      rawBytes += text.length();
      try {
        raw.write(text);
      } catch (IOException e) {
        // A full disk shows again when the file is closed.
        rawBytes = TetheredCommand.MOST_BYTES;
      }
    }
  }

  private double seconds(long nanos) {
    return (nanos - origin) / 1e9;
  }

  /** A last line without its end may hold half a number, so it is dropped. */
  private static Thread read(InputStream stream, Consumer<String> lines) {
    return Threads.start(
        () -> {
          try (Reader in = new InputStreamReader(stream, StandardCharsets.UTF_8)) {
            Lines.read(in, lines);
          }
        });
  }
}
