package eacc.runner.engine;

/**
 * A queue of packets, kept as runs of consecutive numbers that share a time and a tag. It allocates
 * only to grow.
 */
public final class RunQueue {
  private static final int FIRST = 0;
  private static final int COUNT = 1;
  private static final int STAMP = 2;
  private static final int TAG = 3;
  private static final int FIELDS = 4;

  /** The run at the head. It is most often the only one, and fields are faster than the ring. */
  private long headFirst;

  private long headCount;
  private long headStamp;
  private int headTag;

  /** The runs behind it, from {@link #next} on. */
  private long[] ring = new long[4 * FIELDS];

  private int next;
  private int used;
  private long size;

  public void add(int tag, long first, long count, long stamp) {
    if (size == 0) {
      setHead(tag, first, count, stamp);
    } else if (used == 0
        && headFirst + headCount == first
        && headStamp == stamp
        && headTag == tag) {
      headCount += count;
    } else if (count > 0) {
      addBehind(tag, first, count, stamp);
    }
    size += count;
  }

  private void setHead(int tag, long first, long count, long stamp) {
    headTag = tag;
    headFirst = first;
    headCount = count;
    headStamp = stamp;
  }

  private void addBehind(int tag, long first, long count, long stamp) {
    if (used > 0) {
      int last = (next + used - FIELDS) & (ring.length - 1);
      if (ring[last + FIRST] + ring[last + COUNT] == first
          && ring[last + STAMP] == stamp
          && ring[last + TAG] == tag) {
        ring[last + COUNT] += count;
        return;
      }
    }
    if (used == ring.length) {
      long[] larger = new long[2 * used];
      System.arraycopy(ring, next, larger, 0, used - next);
      System.arraycopy(ring, 0, larger, used - next, next);
      ring = larger;
      next = 0;
    }
    int at = (next + used) & (ring.length - 1);
    ring[at + FIRST] = first;
    ring[at + COUNT] = count;
    ring[at + STAMP] = stamp;
    ring[at + TAG] = tag;
    used += FIELDS;
  }

  /** The number of packets. */
  public long size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  /** The number of the packet at the head. */
  public long first() {
    return headFirst;
  }

  /** The length of the run at the head, or {@code limit} if that is less. */
  public int run(long limit) {
    return (int) Math.min(Math.min(headCount, limit), Integer.MAX_VALUE);
  }

  public long stamp() {
    return headStamp;
  }

  public int tag() {
    return headTag;
  }

  /** Removes packets from the head. */
  public void drop(long packets) {
    size -= packets;
    long left = packets;
    while (left >= headCount && used > 0) {
      left -= headCount;
      setHead((int) ring[next + TAG], ring[next + FIRST], ring[next + COUNT], ring[next + STAMP]);
      next = (next + FIELDS) & (ring.length - 1);
      used -= FIELDS;
    }
    headFirst += left;
    headCount -= left;
  }

  public void clear() {
    drop(size);
  }

  /** Moves up to {@code limit} packets from the head to the tail of another queue. */
  public long moveTo(RunQueue other, long limit) {
    long moved = Math.min(limit, size);
    long left = moved;
    while (left > 0) {
      int count = run(left);
      other.add(tag(), first(), count, stamp());
      drop(count);
      left -= count;
    }
    return moved;
  }
}
