package eacc.runner.engine;

/**
 * Knows which packets a flow lacks, in that no path holds them or has delivered them, and chooses
 * among those. The packets in S[k] then stand only for a count and its admission times.
 */
interface Dealer {
  /** The first packet of what a path should get next, or the layout's length if nothing is left. */
  long choose(PathAccount path);

  /** Where a range from {@code first} ends, so that the flow lacks all of it or none. */
  long end(long first, long limit);

  /** Whether a path should get the range from {@code first}, which another flow has chosen. */
  boolean accepts(PathAccount path, long first);

  /** The lowest packet that the flow lacks. */
  long lowest();

  /** The flow no longer lacks any of these whole units. */
  void claim(long first, long end);

  /** The flow lacks a range again, which has been taken back. */
  void free(long first, long end);

  /** Lets time pass. */
  default void elapse(long micros) {}
}
