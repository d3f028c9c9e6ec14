package eacc.cli.network.relay;

import eacc.runner.wire.MessageCounter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** One direction of a relayed link: bytes wait here until the channel lets them on. */
final class RelayBuffer {
  private static final int FIRST_BYTES = 1 << 14;

  /** Past this much, the sender's own socket holds the rest. */
  private static final int MOST_BYTES = 1 << 23;

  /** The JDK copies through a buffer as large as what a socket is offered. */
  private static final int CHUNK_BYTES = 1 << 18;

  final SocketChannel from;
  final SocketChannel to;

  private ByteBuffer buffer = ByteBuffer.allocate(FIRST_BYTES);

  /** Bytes before {@code written} have gone, and those before {@code released} may go. */
  private int written;

  private int released;
  private boolean ended;

  RelayBuffer(SocketChannel from, SocketChannel to) {
    this.from = from;
    this.to = to;
  }

  /** Reads what has come, and returns how many bytes. */
  int fill() {
    if (!buffer.hasRemaining()) {
      int waiting = buffer.position() - written;
      boolean grow = waiting > buffer.capacity() / 2 && buffer.capacity() < 2 * MOST_BYTES;
      buffer.flip().position(written);
      if (grow) {
        buffer = ByteBuffer.allocate(2 * buffer.capacity()).put(buffer);
      } else {
        buffer.compact();
      }
      released -= written;
      written = 0;
    }
    try {
      int count =
          from.read(buffer.limit(Math.min(buffer.capacity(), buffer.position() + CHUNK_BYTES)));
      ended = count < 0;
      return Math.max(0, count);
    } catch (IOException e) {
      ended = true;
      return 0;
    } finally {
      buffer.limit(buffer.capacity());
    }
  }

  /** How many of the last {@code bytes} that {@link #fill} read belong to policies' messages. */
  int messageBytes(MessageCounter counter, int bytes) {
    return counter.count(buffer.array(), buffer.position() - bytes, buffer.position());
  }

  void release(long bytes) {
    released += (int) bytes;
  }

  /** Writes what has been released, as far as the socket takes it. */
  void drain() {
    if (!wantsToWrite()) {
      return;
    }
    try {
      written += to.write(buffer.slice(written, Math.min(released - written, CHUNK_BYTES)));
    } catch (IOException e) {
      ended = true;
    }
    if (written == buffer.position()) {
      buffer.clear();
      written = 0;
      released = 0;
    }
  }

  boolean wantsToRead() {
    return buffer.position() - written < MOST_BYTES;
  }

  boolean wantsToWrite() {
    return written < released;
  }

  /** Whether either socket has closed. What still waits is lost, as it would be on the air. */
  boolean ended() {
    return ended;
  }
}
