package eacc.runner.wire;

import eacc.runner.engine.Node;
import eacc.runner.payload.Buffers;
import eacc.runner.policy.PolicyContext;
import eacc.runner.trial.TrialSpec;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/**
 * One end of a link: a socket that never blocks, with a buffer each way. A socket error closes it
 * and is not thrown; what is thrown is this device's own trouble, or a peer's bad frame.
 */
public abstract class Connection {
  /** Enough to make system calls cheap, shared out if a device has many links. */
  private static final int ALL_BUFFERS_BYTES = 2 << 20;

  private static final int LARGEST_BUFFER_BYTES = 1 << 18;

  final int peer;
  final Node node;

  /** Unread bytes lie between position and limit. */
  ByteBuffer in;

  /** Unsent bytes lie between {@code flushed} and position. */
  ByteBuffer out;

  private final SocketChannel channel;
  private final SelectionKey key;
  private int flushed;

  Connection(
      int peer, Node node, SocketChannel channel, Selector selector, int inBytes, int outBytes)
      throws IOException {
    this.peer = peer;
    this.node = node;
    this.channel = channel;
    in = ByteBuffer.allocateDirect(inBytes);
    out = ByteBuffer.allocateDirect(outBytes);
    Buffers.window(in, 0, 0);
    channel.configureBlocking(false);
    channel.socket().setTcpNoDelay(true);
    key = channel.register(selector, SelectionKey.OP_READ, this);
  }

  static int packetBufferBytes(TrialSpec spec) {
    int share = Math.min(LARGEST_BUFFER_BYTES, ALL_BUFFERS_BYTES / spec.nodes().size());
    return Math.max(share, Frames.LONGEST_HEADER + PolicyContext.LONGEST_MESSAGE_BYTES);
  }

  /** A buffer in place of one that is too small for a packet or a result. */
  static ByteBuffer larger(ByteBuffer buffer, int bytes) {
    return ByteBuffer.allocateDirect(Math.max(bytes, 2 * buffer.capacity()));
  }

  static int feedbackBufferBytes(TrialSpec spec) {
    return 64 * PolicyContext.LONGEST_MESSAGE_BYTES
        + 8 * Frames.LONGEST_NUMBER * spec.nodes().size();
  }

  /** Closes something whose failure to close changes nothing. */
  static void discard(Closeable resource) {
    try {
      resource.close();
    } catch (IOException e) {
      System.err.println("while closing: " + e);
    }
  }

  /** Reads what the socket has, and acts on it. */
  public final void receive(long now) throws IOException {
    if (!isOpen() || !key.isReadable()) {
      return;
    }
    if (in.position() > 0) {
      in.compact();
    } else {
      // Compacting would copy a large result onto itself, for each part of it that arrives.
      Buffers.window(in, in.limit(), in.capacity());
    }
    int count;
    try {
      count = channel.read(in);
    } catch (IOException e) {
      count = -1;
    }
    Buffers.window(in, 0, in.position());
    if (count < 0) {
      lose();
    } else {
      if (count > 0) {
        node.transferred(peer, count, now);
      }
      consume(now);
    }
  }

  /** Writes what the socket takes. Returns whether the node has new work, and should step again. */
  public final boolean transmit(long now) throws IOException {
    if (!isOpen()) {
      return false;
    }
    boolean resumed = resume(now);
    if (out.position() == 0) {
      produce();
    }
    if (out.position() > 0 && !write(now)) {
      lose();
      return true;
    }
    int interest =
        (paused() ? 0 : SelectionKey.OP_READ)
            | (out.position() > 0 || hasMore() ? SelectionKey.OP_WRITE : 0);
    if (interest != key.interestOps()) {
      key.interestOps(interest);
    }
    return resumed;
  }

  private boolean write(long now) {
    int end = out.position();
    Buffers.window(out, flushed, end);
    try {
      int count = channel.write(out);
      flushed += count;
      if (count > 0) {
        node.transferred(peer, count, now);
      }
    } catch (IOException e) {
      return false;
    }
    if (flushed == end) {
      flushed = 0;
      end = 0;
    }
    Buffers.window(out, end, out.capacity());
    return true;
  }

  public final boolean isOpen() {
    return key.isValid();
  }

  public final void close() {
    discard(channel);
  }

  private void lose() {
    close();
    lost();
  }

  /** Acts on the whole frames in {@link #in}. */
  abstract void consume(long now) throws IOException;

  /** The other end has closed the link. */
  abstract void lost();

  /** Fills the empty {@link #out}. */
  void produce() throws IOException {}

  /** Whether {@link #produce} has more to give. */
  boolean hasMore() {
    return false;
  }

  /** Whether reading waits for room on this device. */
  boolean paused() {
    return false;
  }

  /** Takes up paused work, and returns whether there was room for any. */
  boolean resume(long now) throws IOException {
    return false;
  }
}
