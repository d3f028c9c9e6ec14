package eacc.cli.device.adb;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/**
 * Copies files through adbd's {@code sync:} service. A record is four letters, a little-endian
 * 32-bit number and, for most records, that many bytes.
 *
 * <pre>
 * push:  SEND path,mode   DATA bytes ...   DONE time     answer: OKAY
 * pull:  RECV path                                       answer: DATA bytes ...   DONE
 * </pre>
 *
 * <p>{@code FAIL reason} may take the place of any record of an answer.
 */
final class Sync {
  /** A regular file, rw-r--r--. */
  private static final int MODE = 0100644;

  private static final int MAX_RECORD_BYTES = 64 * 1024;

  private final Services services;

  @SuppressWarnings("ArrayRecordComponent")
  private record SyncRecord(String id, byte[] data) {}

  Sync(Services services) {
    this.services = services;
  }

  void push(Path local, String remote) throws IOException {
    try (InputStream file = Files.newInputStream(local);
        AdbSocket socket = services.open("sync:")) {
      try {
        send(file, remote, socket.output(services.patience()));
        expect("OKAY", next(socket.input(services.patience())));
      } catch (IOException e) {
        throw services.failure("could not push " + remote, e);
      }
    }
  }

  /** Leaves no file behind when it fails. */
  void pull(String remote, Path local, long maxBytes) throws IOException {
    try (AdbSocket socket = services.open("sync:")) {
      OutputStream file = Files.newOutputStream(local);
      try (file) {
        write(socket.output(services.patience()), "RECV", remote.getBytes(StandardCharsets.UTF_8));
        receive(socket.input(services.patience()), file, maxBytes);
      } catch (IOException e) {
        Files.deleteIfExists(local);
        throw services.failure("could not pull " + remote, e);
      }
    }
  }

  private static void send(InputStream file, String remote, OutputStream phone) throws IOException {
    write(phone, "SEND", (remote + "," + MODE).getBytes(StandardCharsets.UTF_8));
    for (byte[] part = file.readNBytes(MAX_RECORD_BYTES);
        part.length > 0;
        part = file.readNBytes(MAX_RECORD_BYTES)) {
      write(phone, "DATA", part);
    }
    phone.write(header("DONE", (int) Instant.now().getEpochSecond(), 0).array());
  }

  static void receive(InputStream phone, OutputStream file, long maxBytes) throws IOException {
    long size = 0;
    for (SyncRecord reply = next(phone); !reply.id().equals("DONE"); reply = next(phone)) {
      expect("DATA", reply);
      size += reply.data().length;
      if (size > maxBytes) {
        throw new IOException("it holds more than " + maxBytes + " bytes");
      }
      file.write(reply.data());
    }
  }

  private static void write(OutputStream phone, String id, byte[] data) throws IOException {
    phone.write(header(id, data.length, data.length).put(data).array());
  }

  private static ByteBuffer header(String id, int number, int room) {
    return ByteBuffer.allocate(8 + room)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(id.getBytes(StandardCharsets.US_ASCII))
        .putInt(number);
  }

  private static SyncRecord next(InputStream phone) throws IOException {
    byte[] header = AdbSocket.readExactly(phone, 8);
    String id = new String(header, 0, 4, StandardCharsets.US_ASCII);
    boolean carriesBytes = id.equals("DATA") || id.equals("FAIL");
    int length =
        carriesBytes ? ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN).getInt(4) : 0;
    if (length < 0 || length > MAX_RECORD_BYTES) {
      throw new ProtocolException("its answer is not adb's");
    }
    return new SyncRecord(id, AdbSocket.readExactly(phone, length));
  }

  private static void expect(String id, SyncRecord reply) throws IOException {
    if (reply.id().equals("FAIL")) {
      throw new AdbSocket.RefusedException(new String(reply.data(), StandardCharsets.UTF_8));
    }
    if (!reply.id().equals(id)) {
      throw new ProtocolException("its answer is not adb's");
    }
  }
}
