package eacc.analysis.model;

import org.jspecify.annotations.Nullable;

/**
 * A file for a receiver to download. The path is absolute, on the host that planned the run.
 *
 * @param output what a workload in units makes of it; null where the receiver gets the file itself
 */
public record InputFile(String path, long bytes, @Nullable UnitOutput output)
    implements Copyable<InputFile> {

  /** The size of what the receiver has in the end. */
  public long receivedBytes() {
    return output == null ? bytes : output.bytes();
  }
}
