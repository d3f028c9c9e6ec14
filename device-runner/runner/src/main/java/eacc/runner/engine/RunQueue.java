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

  private long[] ring = new long[4 * FIELDS];
  private int head;
  private int used;
  private long size;

  public void add(int tag, long first, long count, long stamp) {
    size += count;
    if (used > 0) {
      int last = (head + used - FIELDS) & (ring.length - 1);
      if (ring[last + FIRST] + ring[last + COUNT] == first
          && ring[last + STAMP] == stamp
          && ring[last + TAG] == tag) {
        ring[last + COUNT] += count;
        return;
      }
    }
    if (used == ring.length) {
      long[] larger = new long[2 * used];
      System.arraycopy(ring, head, larger, 0, used - head);
      System.arraycopy(ring, 0, larger, used - head, head);
      ring = larger;
      head = 0;
    }
    int at = (head + used) & (ring.length - 1);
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
    return ring[head + FIRST];
  }

  /** The length of the run at the head, or {@code limit} if that is less. */
  public int run(long limit) {
    return (int) Math.min(Math.min(ring[head + COUNT], limit), Integer.MAX_VALUE);
  }

  public long stamp() {
    return ring[head + STAMP];
  }

  public int tag() {
    return (int) ring[head + TAG];
  }

  /** Removes packets from the head. */
  public void drop(long packets) {
    size -= packets;
    long left = packets;
    while (left > 0) {
      int count = run(left);
      left -= count;
      ring[head + FIRST] += count;
      ring[head + COUNT] -= count;
      if (ring[head + COUNT] == 0) {
        head = (head + FIELDS) & (ring.length - 1);
        used -= FIELDS;
      }
    }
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
