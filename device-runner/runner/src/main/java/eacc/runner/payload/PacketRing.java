package eacc.runner.payload;

import java.nio.ByteBuffer;

/** A queue of packets' bytes, in slots of one size. It grows on demand, up to a bound. */
final class PacketRing {
  private final int stride;
  private final int bound;
  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private int[] lengths = new int[0];
  private int head;
  private int size;

  PacketRing(int stride, int maxBytes) {
    this.stride = stride;
    bound = Math.max(2, maxBytes / stride);
  }

  int room() {
    return bound - size;
  }

  /** Makes room, and returns how many of {@code wanted} packets fit at the tail in one piece. */
  int reserve(int wanted) {
    int count = Math.min(wanted, room());
    if (size + count > lengths.length) {
      grow(Math.min(bound, Math.max(2 * lengths.length, size + count)));
    }
    return Math.min(count, lengths.length - tail());
  }

  /** How many of {@code wanted} packets lie at the head in one piece. */
  int available(int wanted) {
    return Math.min(wanted, Math.min(size, lengths.length - head));
  }

  byte[] array() {
    return bytes.array();
  }

  int headOffset() {
    return head * stride;
  }

  int tailOffset() {
    return tail() * stride;
  }

  /** Sets the length of the {@code index}th reserved packet. */
  void setLength(int index, int length) {
    lengths[tail() + index] = length;
  }

  int headLength() {
    return lengths[head];
  }

  /** The bytes from the head on. */
  ByteBuffer fromHead() {
    Buffers.window(bytes, headOffset(), bytes.capacity());
    return bytes;
  }

  /** Moves packets from the head, all of {@code each} bytes, into a buffer. */
  void moveTo(ByteBuffer to, int count, int each) {
    int done = 0;
    while (done < count) {
      int packets = available(count - done);
      to.put(array(), headOffset(), packets * each);
      removed(packets);
      done += packets;
    }
  }

  void added(int count) {
    size += count;
  }

  void removed(int count) {
    size -= count;
    // An empty ring starts over, which keeps a fast device within its cache.
    head = size == 0 ? 0 : (head + count) % lengths.length;
  }

  private int tail() {
    int tail = head + size;
    return tail < lengths.length ? tail : tail - lengths.length;
  }

  private void grow(int slots) {
    ByteBuffer larger = ByteBuffer.allocate(slots * stride);
    int[] moreLengths = new int[slots];
    int toEnd = lengths.length - head;
    larger.put(array(), headOffset(), toEnd * stride).put(array(), 0, headOffset());
    System.arraycopy(lengths, head, moreLengths, 0, toEnd);
    System.arraycopy(lengths, 0, moreLengths, toEnd, head);
    bytes = larger;
    lengths = moreLengths;
    head = 0;
  }
}
