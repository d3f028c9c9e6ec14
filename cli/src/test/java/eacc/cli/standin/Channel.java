package eacc.cli.standin;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;

/**
 * One stream of a {@link Wire}. Each side sends a packet only when its last one is acknowledged.
 */
final class Channel extends InputStream {
  private static final byte[] NOTHING = {};

  private final Wire wire;
  private final int id;
  private final int remoteId;
  private final BlockingQueue<byte[]> incoming = new LinkedBlockingQueue<>();
  private final Semaphore mayWrite = new Semaphore(1);
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private ByteArrayInputStream current = new ByteArrayInputStream(NOTHING);
  private volatile boolean accepted;

  Channel(Wire wire, int id, int remoteId) {
    this.wire = wire;
    this.id = id;
    this.remoteId = remoteId;
  }

  /** Says that the service exists. Closing without this refuses it. */
  void accept() throws IOException {
    accepted = true;
    wire.send("OKAY", id, remoteId, NOTHING);
  }

  void receive(String command, byte[] data) {
    switch (command) {
      case "WRTE" -> incoming.add(data);
      case "OKAY" -> mayWrite.release();
      default -> close();
    }
  }

  CompletableFuture<Void> whenClosed() {
    return closed;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    while (current.available() == 0) {
      byte[] next;
      try {
        next = incoming.take();
      } catch (InterruptedException e) {
        throw new InterruptedIOException();
      }
      if (next == NOTHING) {
        incoming.add(NOTHING);
        return -1;
      }
      current = new ByteArrayInputStream(next);
      if (!closed.isDone()) {
        wire.send("OKAY", id, remoteId, NOTHING);
      }
    }
    return current.read(bytes, offset, length);
  }

  void write(byte[] bytes) throws IOException {
    for (int from = 0; from < bytes.length; from += wire.maxPayload()) {
      mayWrite.acquireUninterruptibly();
      if (closed.isDone()) {
        mayWrite.release();
        throw new IOException("closed");
      }
      int to = Math.min(bytes.length, from + wire.maxPayload());
      wire.send("WRTE", id, remoteId, Arrays.copyOfRange(bytes, from, to));
    }
  }

  @Override
  public void close() {
    if (closed.complete(null)) {
      incoming.add(NOTHING);
      mayWrite.release();
      wire.forget(id);
      try {
        wire.send("CLSE", accepted ? id : 0, remoteId, NOTHING);
      } catch (IOException ignored) {
        // The cable is out.
      }
    }
  }
}
