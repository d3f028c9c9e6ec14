package eacc.cli.run.live;

import eacc.analysis.model.Access;
import eacc.analysis.model.Device;
import eacc.analysis.results.Secrets;
import eacc.analysis.results.SpooledLog;
import eacc.cli.device.session.Causes;
import eacc.cli.device.session.Parallel;
import eacc.cli.device.session.RunnerSession;
import eacc.cli.network.LiveDevice;
import eacc.cli.run.trial.TrialEnding;
import eacc.runner.control.Message;
import eacc.runner.log.LogEntry;
import eacc.runner.process.TetheredCommand;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The meters and captures of one trial. What goes wrong with one is said, and the trial stands. */
final class Instruments {
  private static final String RAW_READINGS = "meter.txt";
  private static final String ERRORS = ".err";
  private static final int MOST_ERROR_BYTES = 1 << 20;

  private record Capture(String name, String remote) {}

  private final Map<LiveDevice, Device> devices = new LinkedHashMap<>();
  private final @Nullable Path scratch;
  private final Consumer<String> warnings;
  private final Secrets secrets;
  private final Map<String, RunningMeter> meters = new ConcurrentHashMap<>();
  private final Map<LiveDevice, List<Capture>> captures = new ConcurrentHashMap<>();
  private final Map<String, Map<String, Path>> files = new ConcurrentHashMap<>();
  private @Nullable Long startNanos;

  /**
   * Starts nothing yet.
   *
   * @param settings of each of {@code nodes}, as the trial's condition has them
   * @param scratch where to make the files; null to run no instruments
   */
  Instruments(
      List<LiveDevice> nodes,
      List<Device> settings,
      @Nullable Path scratch,
      Consumer<String> warnings) {
    this.scratch = scratch;
    this.warnings = warnings;
    secrets = Secrets.of(settings.stream());
    for (int i = 0; scratch != null && i < nodes.size(); i++) {
      devices.put(nodes.get(i), settings.get(i));
    }
  }

  /** Returns when every meter has given a reading, or has had its time. */
  void start() throws IOException {
    for (Device device : devices.values()) {
      Access.Meter meter = device.access().meter();
      if (meter != null) {
        Path file = newFile();
        Writer raw = Files.newBufferedWriter(file);
        meters.put(device.name(), new RunningMeter(meter, device.battery().volts(), raw, secrets));
        keep(device.name(), RAW_READINGS, file);
      }
    }
    Parallel.each(meters.values(), RunningMeter::awaitFirstReading);
    Parallel.each(
        devices.entrySet(), each -> startCaptures(each.getKey(), each.getValue().access()));
  }

  void trialStarts(long nanos) {
    startNanos = nanos;
    meters.values().forEach(meter -> meter.trialStarts(nanos));
  }

  /** Lets the meters see the trial's end, and ends the captures. */
  void finish() throws IOException {
    Parallel.each(captures.keySet(), this::collectCaptures);
    if (startNanos != null) {
      Parallel.each(meters.values(), RunningMeter::awaitLastReading);
    }
  }

  /** Ends the meters. Captures that are still running end with their runner or its next trial. */
  void close() {
    meters.forEach(
        (device, meter) -> {
          try {
            meter.stop();
          } catch (IOException e) {
            warnings.accept(
                device + ": not all of its meter's lines were kept: " + Causes.describe(e));
          }
        });
  }

  /** Adds to each device's log what its meter measured. */
  void addEnergy(Map<String, SpooledLog> logs) {
    logs.forEach(
        (device, log) -> {
          RunningMeter meter = meters.get(device);
          LogEntry.Work work =
              TrialEnding.last(log.lastEntries(), LogEntry.Work.class).orElse(null);
          if (meter != null && startNanos != null && work != null && work.micros() > 0) {
            List<LogEntry> entries = meter.entries(startNanos, work.micros() / 1e6, log);
            entries.forEach(log::add);
            TrialEnding.last(entries, LogEntry.MeterFault.class)
                .ifPresent(
                    fault ->
                        warnings.accept(device + " has no energy for this trial: " + fault.text()));
          }
        });
  }

  /** The files to keep, by device and name. */
  Map<String, Map<String, Path>> files() {
    return Map.copyOf(files);
  }

  private void startCaptures(LiveDevice node, Access access) {
    access
        .capture()
        .forEach(
            (name, command) -> {
              try {
                String remote =
                    node.session()
                        .request(new Message("capture").with("command", command))
                        .text("file");
                captures
                    .computeIfAbsent(node, n -> new ArrayList<>())
                    .add(new Capture(name, remote));
              } catch (IOException e) {
                warn(node, name, "did not start: " + Causes.describe(e));
              }
            });
  }

  private void collectCaptures(LiveDevice node) {
    for (Capture capture :
        node.alive() ? captures.getOrDefault(node, List.of()) : List.<Capture>of()) {
      try {
        node.session().request(new Message("end-captures"), RunnerSession.PATIENCE.multipliedBy(2));
        Path output = pull(node, capture.remote);
        keep(node.name(), capture.name, output);
        if (Files.size(output) == 0) {
          warn(node, capture.name, "is empty: its command printed nothing");
        } else if (Files.size(output) >= TetheredCommand.MOST_BYTES) {
          warn(node, capture.name, "was cut off at " + (TetheredCommand.MOST_BYTES >> 20) + " MiB");
        }
        keepErrors(node, capture.name, pull(node, capture.remote + ERRORS));
      } catch (IOException e) {
        warn(node, capture.name, "was not kept: " + Causes.describe(e));
      }
    }
  }

  private void keepErrors(LiveDevice node, String name, Path errors) throws IOException {
    if (Files.size(errors) == 0) {
      Files.delete(errors);
      return;
    }
    keep(node.name(), name + ERRORS, withoutSecrets(errors));
    if (Files.size(errors) < MOST_ERROR_BYTES) {
      String text = Files.readString(errors, StandardCharsets.ISO_8859_1).strip();
      if (text.contains(TetheredCommand.ENDED) && !text.endsWith(TetheredCommand.ENDED + "0")) {
        warn(node, name, "failed: " + Causes.quote(text.lines().findFirst().orElse("")));
      }
    }
    Files.delete(errors);
  }

  private Path withoutSecrets(Path text) throws IOException {
    Path copy = newFile();
    try (BufferedReader in =
            new BufferedReader(
                new InputStreamReader(Files.newInputStream(text), StandardCharsets.UTF_8));
        Writer out = Files.newBufferedWriter(copy)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        out.write(secrets.hide(line) + "\n");
      }
    }
    return copy;
  }

  private Path pull(LiveDevice node, String remote) throws IOException {
    Path copy = newFile();
    node.session().pull(remote, copy, 2 * TetheredCommand.MOST_BYTES);
    return copy;
  }

  private Path newFile() {
    return Objects.requireNonNull(scratch).resolve("instrument-" + UUID.randomUUID());
  }

  private void keep(String device, String name, Path file) {
    files.computeIfAbsent(device, d -> new TreeMap<>()).put(name, file);
  }

  private void warn(LiveDevice node, String capture, String what) {
    warnings.accept(node.name() + ": the capture " + capture + " " + what);
  }
}
