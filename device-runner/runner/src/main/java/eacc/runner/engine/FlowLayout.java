package eacc.runner.engine;

/**
 * How one flow's packets form units, and what each packet yields. A unit is a range of packets that
 * one path must get whole and in order. Internal to eacc.
 */
public interface FlowLayout {
  /** The number of packets in a flow that has no end. */
  long ENDLESS = Long.MAX_VALUE;

  long packets();

  /** The first packet of the unit that holds this one. */
  long unitStart(long packet);

  /** What the packets from {@code first} on yield: up to {@code limit}, while they are alike. */
  Results results(long first, int limit);

  /** The size of a run's results together, where an empty one counts as {@code emptyBytes}. */
  default long resultBytes(long first, int count, int emptyBytes) {
    long bytes = 0;
    int done = 0;
    while (done < count) {
      Results alike = results(first + done, count - done);
      bytes += Math.max(alike.bytes(), (long) alike.count() * emptyBytes);
      done += alike.count();
    }
    return bytes;
  }

  double meanResultBytes();

  /** A layout in which each packet is a unit, and all results have one size. */
  record Even(long packets, int bytesEach) implements FlowLayout {
    @Override
    public long unitStart(long packet) {
      return packet;
    }

    @Override
    public Results results(long first, int limit) {
      return new Results(limit, (long) limit * bytesEach, null);
    }

    @Override
    public double meanResultBytes() {
      return bytesEach;
    }
  }
}
