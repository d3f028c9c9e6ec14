package eacc.runner.trial;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One receiver's tasks. Every device draws the same ones from this and the seed.
 *
 * @param bytes null if each of the {@code files} is a task
 * @param work a paced device takes work x size / compute
 * @param resultBytes null for the size times alpha
 * @param everySeconds between arrivals; null if all are there at the start
 * @param count null if they arrive until the trial ends
 * @param deadlineSeconds from a task's arrival
 */
public record TaskSpec(
    @Nullable Distribution bytes,
    List<Input> files,
    Distribution work,
    @Nullable Distribution resultBytes,
    @Nullable Distribution everySeconds,
    @Nullable Integer count,
    @Nullable Distribution deadlineSeconds) {
  /** The most bytes in a task, and in its result. A phone holds a few of each at once. */
  public static final int LARGEST_BYTES = 1 << 24;

  /** A file that is a task. */
  public record Input(String name, int bytes) {}

  public long fileBytes() {
    long total = 0;
    for (Input file : files) {
      total += file.bytes();
    }
    return total;
  }
}
