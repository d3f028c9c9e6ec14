package eacc.analysis.results;

import java.util.Locale;

/** How a trial ended. */
public enum Status {
  OK,
  DEVICE_LOST,
  TIMEOUT,
  /** A file was not complete at the time limit. */
  INCOMPLETE,
  /** What arrived differs from what was sent. */
  CORRUPT,
  /** A device could not keep up with the rate it was paced to. */
  OVERLOADED,
  ERROR;

  /** Whether the trial is a result, which another attempt would not improve on. */
  public boolean measured() {
    return this == OK || this == INCOMPLETE;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
