package eacc.runner.payload;

import eacc.runner.engine.RunQueue;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;

/**
 * The bytes of packets or results of any size, in order, each in one piece. It exceeds its bound by
 * less than one packet.
 */
final class PacketQueue implements Packets {
  private static final int BLOCK_BYTES = 1 << 16;

  /** What even an empty packet counts for, since its place in a queue takes memory too. */
  private static final int LEAST_WEIGHT = 16;

  /** A block's packets lie between its position and its limit. Only the last may have none. */
  private final ArrayDeque<ByteBuffer> blocks = new ArrayDeque<>();

  private final ArrayDeque<ByteBuffer> spare = new ArrayDeque<>();

  /** Each run is tagged with the size of its packets. */
  private final RunQueue sizes = new RunQueue();

  private final int blockBytes;
  private long added;
  private long room;

  /** Packets of up to {@code usualBytes} need no new memory once the queue has been full. */
  PacketQueue(int usualBytes, int boundBytes) {
    blockBytes = Math.max(BLOCK_BYTES, 2 * usualBytes);
    room = Math.max(boundBytes, 2 * usualBytes);
    blocks.add(ByteBuffer.allocate(0));
  }

  boolean full() {
    return room <= 0;
  }

  /** Makes room at the {@link #tail}, and returns for how many of {@code wanted} packets. */
  int reserve(int wanted, int size) {
    if (tail().capacity() - tail().limit() < size) {
      if (!tail().hasRemaining()) {
        recycle(blocks.removeLast());
      }
      boolean reuse = size <= blockBytes && !spare.isEmpty();
      blocks.add(reuse ? spare.pop() : ByteBuffer.allocate(Math.max(size, blockBytes)));
      Buffers.window(tail(), 0, 0);
    }
    int weight = Math.max(size, LEAST_WEIGHT);
    long allowed = Math.min(wanted, Math.max(0, room + weight - 1) / weight);
    return (int)
        (size == 0 ? allowed : Math.min(allowed, (tail().capacity() - tail().limit()) / size));
  }

  /** New packets go into this block's array, from its limit on. */
  ByteBuffer tail() {
    return blocks.getLast();
  }

  /** Takes packets that have been written into reserved room. */
  void added(int count, int size) {
    Buffers.window(tail(), tail().position(), tail().limit() + count * size);
    sizes.add(size, added, count, 0);
    added += count;
    room -= (long) count * Math.max(size, LEAST_WEIGHT);
  }

  @Override
  public ByteBuffer head() {
    return blocks.getFirst();
  }

  @Override
  public int nextBytes() {
    return sizes.tag();
  }

  @Override
  public int alike(int limit) {
    return sizes.run(nextBytes() == 0 ? limit : Math.min(limit, head().remaining() / nextBytes()));
  }

  @Override
  public void remove(int count) {
    ByteBuffer head = head();
    Buffers.window(head, head.position() + count * nextBytes(), head.limit());
    room += (long) count * Math.max(nextBytes(), LEAST_WEIGHT);
    sizes.drop(count);
    if (!head.hasRemaining()) {
      // An empty block starts over, which keeps a fast device within its cache.
      Buffers.window(head, 0, 0);
      if (blocks.size() > 1) {
        recycle(blocks.removeFirst());
      }
    }
  }

  void clear() {
    while (!sizes.isEmpty()) {
      remove(alike(Integer.MAX_VALUE));
    }
  }

  private void recycle(ByteBuffer block) {
    if (block.capacity() == blockBytes) {
      spare.push(block);
    }
  }
}
