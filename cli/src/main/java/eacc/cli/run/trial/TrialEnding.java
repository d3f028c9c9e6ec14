package eacc.cli.run.trial;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.InputFile;
import eacc.analysis.results.SpooledLog;
import eacc.analysis.results.Status;
import eacc.runner.log.LogEntry;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a trial ended, and why if it failed. */
public record TrialEnding(Status status, @Nullable String detail) {
  public static final TrialEnding OK = new TrialEnding(Status.OK, null);

  /** Gravest first. An overloaded device may be why a file is incomplete. */
  private static final List<Status> GRAVITY =
      List.of(Status.CORRUPT, Status.ERROR, Status.OVERLOADED, Status.INCOMPLETE, Status.OK);

  /**
   * Judges a trial that ran to its end by its logs.
   *
   * @param hashes of the original files, by receiver; empty in a simulation
   * @param killed the devices that an event ended, whose logs have no totals
   */
  public static TrialEnding of(
      Condition condition,
      Map<String, SpooledLog> logs,
      Map<String, String> hashes,
      Set<String> killed) {
    Stream<TrialEnding> devices =
        condition.testbed().devices().stream()
            .filter(device -> !killed.contains(device.name()))
            .map(
                device ->
                    judge(
                        device,
                        lastEntries(logs, device.name()),
                        condition.files().get(device.name()),
                        hashes.get(device.name())));
    return Stream.concat(devices, openTasks(condition, logs))
        .min(Comparator.comparingInt(verdict -> GRAVITY.indexOf(verdict.status)))
        .orElse(OK);
  }

  /** A source ends the trial early once every counted task is done or dropped. */
  private static Stream<TrialEnding> openTasks(Condition condition, Map<String, SpooledLog> logs) {
    long limit = condition.duration().toNanos() / 1000;
    boolean early =
        last(lastEntries(logs, condition.testbed().source().name()), LogEntry.Work.class)
            .filter(work -> work.micros() < limit)
            .isPresent();
    boolean allCounted = condition.tasks().keySet().stream().allMatch(condition::ends);
    return condition.tasks().keySet().stream()
        .filter(receiver -> allCounted && !early)
        .filter(
            r ->
                last(lastEntries(logs, r), LogEntry.Delivery.class)
                    .filter(d -> !d.complete())
                    .isPresent())
        .map(r -> new TrialEnding(Status.INCOMPLETE, r + " lacked some tasks at the time limit"));
  }

  /** A device's totals; none if its log could not be had. */
  public static List<LogEntry> lastEntries(Map<String, SpooledLog> logs, String device) {
    SpooledLog log = logs.get(device);
    return log == null ? List.of() : log.lastEntries();
  }

  public static <T extends LogEntry> Optional<T> last(Iterable<LogEntry> log, Class<T> type) {
    T last = null;
    for (LogEntry entry : log) {
      if (type.isInstance(entry)) {
        last = type.cast(entry);
      }
    }
    return Optional.ofNullable(last);
  }

  private static TrialEnding judge(
      Device device, List<LogEntry> log, @Nullable InputFile file, @Nullable String hash) {
    String name = device.name();
    LogEntry.Work work = last(log, LogEntry.Work.class).orElse(null);
    LogEntry.Delivery delivery =
        device.role().receives() ? last(log, LogEntry.Delivery.class).orElse(null) : null;
    if (work == null || (device.role().receives() && delivery == null)) {
      return new TrialEnding(Status.ERROR, name + ": its log has no totals. Is its storage full?");
    }
    boolean transformed = file != null && file.output() != null;
    if (delivery != null && delivery.corrupt() > 0) {
      String fault =
          transformed ? " results differ from the source's own" : " packets differ from those sent";
      return new TrialEnding(Status.CORRUPT, name + ": " + delivery.corrupt() + fault);
    }
    if (delivery != null
        && delivery.complete()
        && hash != null
        && !transformed
        && !hash.equals(delivery.sha256())) {
      return new TrialEnding(
          Status.CORRUPT, name + ": the file's hash differs from the original's");
    }
    if (work.behind()) {
      return new TrialEnding(
          Status.OVERLOADED,
          name
              + " could not keep up with its \"compute\" rate: lower that, close other programs, or"
              + " use --simulate");
    }
    if (delivery != null && file != null && !delivery.complete()) {
      return new TrialEnding(
          Status.INCOMPLETE,
          name
              + " had "
              + delivery.bytes()
              + " of "
              + file.receivedBytes()
              + " bytes at the time limit");
    }
    return OK;
  }
}
