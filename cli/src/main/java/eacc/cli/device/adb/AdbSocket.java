package eacc.cli.device.adb;

import eacc.cli.device.Threads;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HexFormat;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One connection to an adb server. A request is four hex digits of length and then its text; the
 * answer is {@code OKAY}, or {@code FAIL} and a text of the same form. A socket's own timeout
 * covers reads only, so here an alarm closes the connection when a deadline passes.
 */
final class AdbSocket implements Closeable {
  private static final ScheduledThreadPoolExecutor ALARMS =
      new ScheduledThreadPoolExecutor(1, Threads.DAEMONS);

  static {
    ALARMS.setRemoveOnCancelPolicy(true);
  }

  private final SocketChannel channel;
  private volatile @Nullable Duration missed;

  /** The server's {@code FAIL}, with its reason. */
  static final class RefusedException extends IOException {
    private static final long serialVersionUID = 1;

    RefusedException(String reason) {
      super(reason);
    }
  }

  AdbSocket(SocketChannel channel) {
    this.channel = channel;
  }

  <T> T within(Duration deadline, Threads.Work<T> step) throws IOException {
    Runnable expire =
        () -> {
          missed = deadline;
          close();
        };
    Future<?> alarm = ALARMS.schedule(expire, deadline.toNanos(), TimeUnit.NANOSECONDS);
    try {
      return step.run();
    } catch (ClosedByInterruptException e) {
      throw e;
    } catch (ClosedChannelException e) {
      Duration waited = missed;
      throw waited == null ? e : new SocketTimeoutException("no answer within " + spoken(waited));
    } finally {
      alarm.cancel(false);
    }
  }

  /** Returns this connection once the request is granted, and closes it otherwise. */
  AdbSocket request(String service, Duration deadline) throws IOException {
    try {
      send(service, deadline);
      return this;
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private void send(String service, Duration deadline) throws IOException {
    byte[] text = service.getBytes(StandardCharsets.UTF_8);
    byte[] length =
        HexFormat.of().toHexDigits((short) text.length).getBytes(StandardCharsets.US_ASCII);
    write(ByteBuffer.allocate(4 + text.length).put(length).put(text).flip(), deadline);
    String status = within(deadline, () -> read(4));
    if (status.equals("FAIL")) {
      throw new RefusedException(text(deadline).strip());
    }
    if (!status.equals("OKAY")) {
      throw new ProtocolException("its answer is not adb's");
    }
  }

  /** Reads a text that follows its length. */
  String text(Duration deadline) throws IOException {
    return within(
        deadline,
        () -> {
          String length = read(4);
          if (!length.matches("\\p{XDigit}{4}")) {
            throw new ProtocolException("its answer is not adb's");
          }
          return read(HexFormat.fromHexDigits(length));
        });
  }

  /** Returns an unbuffered stream whose reads each wait {@code stall} at most, or else for ever. */
  InputStream input(@Nullable Duration stall) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
        return stall == null ? channel.read(buffer) : within(stall, () -> channel.read(buffer));
      }

      @Override
      public void close() {
        AdbSocket.this.close();
      }
    };
  }

  /** Returns an unbuffered stream. adb has no half-close, so closing it ends the connection. */
  OutputStream output(Duration stall) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        AdbSocket.this.write(ByteBuffer.wrap(bytes, offset, length), stall);
      }

      @Override
      public void close() {
        AdbSocket.this.close();
      }
    };
  }

  /** Hands the connection over. Nothing has been read ahead from it. */
  SocketChannel channel() {
    return channel;
  }

  @Override
  public void close() {
    Threads.quietly(channel::close);
  }

  private void write(ByteBuffer buffer, Duration stall) throws IOException {
    while (buffer.hasRemaining()) {
      within(stall, () -> channel.write(buffer));
    }
  }

  private String read(int count) throws IOException {
    return new String(readExactly(input(null), count), StandardCharsets.UTF_8);
  }

  static byte[] readExactly(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException("the connection closed");
    }
    return bytes;
  }

  private static String spoken(Duration time) {
    return time.toMillis() % 1000 == 0 ? time.toSeconds() + " s" : time.toMillis() + " ms";
  }
}
