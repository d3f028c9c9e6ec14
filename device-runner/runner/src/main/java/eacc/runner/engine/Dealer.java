package eacc.runner.engine;

/**
 * Knows which packets a flow lacks, in that no path holds them or has delivered them, and deals the
 * lowest. The packets in S[k] then stand only for a count and its admission times.
 */
class Dealer {
  /** The packets that the flow does not lack. */
  final RangeSet taken = new RangeSet();

  final long packets;

  Dealer(long packets) {
    this.packets = packets;
  }

  /** The first packet of what a path should get next, or the layout's length if nothing is left. */
  long choose(PathAccount path) {
    return taken.prefix();
  }

  /** Where a range from {@code first} ends, so that the flow lacks all of it or none. */
  long end(long first, long limit) {
    return first + Math.min(limit, Math.min(packets, taken.endOf(first)) - first);
  }

  /** Whether a path should get the range from {@code first}, which another flow has chosen. */
  boolean accepts(PathAccount path, long first) {
    return !taken.contains(first);
  }

  /** The lowest packet that the flow lacks. */
  final long lowest() {
    return taken.prefix();
  }

  /** The flow no longer lacks any of these whole units. */
  void claim(long first, long end) {
    taken.add(first, end);
  }

  /** The flow lacks a range again, which has been taken back. */
  void free(long first, long end) {
    taken.remove(first, end);
  }

  /** Lets time pass. */
  void elapse(long micros) {}
}
