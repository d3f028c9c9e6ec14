package eacc.cli.network;

import eacc.runner.log.LogEntry;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What carries one trial's links. */
public interface Medium extends Closeable {
  /** For devices that simply reach each other. */
  Medium DIRECT = new Medium() {};

  /** How long before the trial's start it must be told of it. */
  default Duration lead() {
    return Duration.ZERO;
  }

  /** What the trial's record is to say of the medium, among the source's facts. */
  default Map<String, String> facts() {
    return Map.of();
  }

  /** Starts carrying, for a trial that starts when {@link System#nanoTime} reads {@code nanos}. */
  default void start(long nanos) throws IOException {}

  /** What went wrong in the medium itself, if anything. The trial's figures are then unusable. */
  default @Nullable String failure() {
    return null;
  }

  /** Once it is closed: what the trial used of an imitated channel, for the source's log. */
  default List<LogEntry> use() {
    return List.of();
  }

  @Override
  default void close() throws IOException {}
}
