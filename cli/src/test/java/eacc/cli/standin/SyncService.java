package eacc.cli.standin;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** adbd's {@code sync:}. A record is four letters, a little-endian number and that many bytes. */
final class SyncService {
  private static final int MAX_CHUNK = 64 * 1024;

  private final StandInPhone phone;
  private final Channel channel;
  private final DataInputStream in;

  SyncService(StandInPhone phone, Channel channel) {
    this.phone = phone;
    this.channel = channel;
    this.in = new DataInputStream(channel);
  }

  void serve() throws IOException {
    channel.accept();
    for (String id = id(); id.equals("SEND") || id.equals("RECV"); id = id()) {
      String path = new String(in.readNBytes(number()), StandardCharsets.UTF_8);
      if (id.equals("SEND")) {
        take(path.substring(0, path.lastIndexOf(',')));
      } else {
        give(path);
      }
    }
  }

  private void take(String path) throws IOException {
    if (!path.startsWith(FileSystem.WRITABLE + "/")) {
      reply("FAIL", "Read-only file system".getBytes(StandardCharsets.US_ASCII));
      copyChunks(OutputStream.nullOutputStream());
      return;
    }
    Path file = phone.file(path);
    Files.createDirectories(file.getParent());
    Files.deleteIfExists(file);
    try (OutputStream out = Files.newOutputStream(file)) {
      copyChunks(out);
    }
    StandInPhone.PushFault fault = phone.pushed(path);
    if (fault != null) {
      try (var content = Files.newByteChannel(file, StandardOpenOption.WRITE)) {
        content.truncate(content.size() / 2);
      }
    }
    if (fault == StandInPhone.PushFault.DROPPED) {
      throw new IOException("the push breaks off");
    }
    reply("OKAY", new byte[0]);
  }

  private void copyChunks(OutputStream out) throws IOException {
    while (id().equals("DATA")) {
      int length = number();
      if (length > MAX_CHUNK) {
        reply("FAIL", "oversize data message".getBytes(StandardCharsets.US_ASCII));
        throw new IOException("too large a chunk");
      }
      out.write(in.readNBytes(length));
    }
    number();
  }

  private void give(String path) throws IOException {
    if (!Files.isRegularFile(phone.file(path))) {
      reply("FAIL", "No such file or directory".getBytes(StandardCharsets.US_ASCII));
      return;
    }
    try (InputStream file = Files.newInputStream(phone.file(path))) {
      while (file.available() > 0) {
        reply("DATA", file.readNBytes(MAX_CHUNK));
      }
    }
    reply("DONE", new byte[0]);
  }

  private String id() throws IOException {
    return new String(in.readNBytes(4), StandardCharsets.US_ASCII);
  }

  private int number() throws IOException {
    return Integer.reverseBytes(in.readInt());
  }

  private void reply(String id, byte[] data) throws IOException {
    ByteBuffer record = ByteBuffer.allocate(8 + data.length).order(ByteOrder.LITTLE_ENDIAN);
    record.put(id.getBytes(StandardCharsets.US_ASCII)).putInt(data.length).put(data);
    channel.write(record.array());
  }
}
