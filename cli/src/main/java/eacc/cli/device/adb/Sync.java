package eacc.cli.device.adb;

import dadb.AdbStream;
import dadb.AdbSyncStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import okio.Buffer;
import okio.BufferedSink;
import okio.BufferedSource;
import okio.ForwardingSink;
import okio.Okio;
import okio.Sink;
import okio.Source;

/** Copies files with dadb's sync client, on a connection whose writes have a deadline too. */
final class Sync {
  /** A regular file, rw-r--r--. */
  private static final int MODE = 0100644;

  private final Services services;

  Sync(Services services) {
    this.services = services;
  }

  void push(Path local, String remote) throws IOException {
    try (Source file = Okio.source(Files.newInputStream(local));
        AdbSocket socket = open(remote)) {
      try {
        client(socket).send(file, remote, MODE, System.currentTimeMillis());
      } catch (IOException | RuntimeException e) {
        throw services.failure("could not push " + remote, e);
      }
    }
  }

  /** Leaves no file behind when it fails. */
  void pull(String remote, Path local, long maxBytes) throws IOException {
    try (AdbSocket socket = open(remote)) {
      Sink file = Okio.sink(Files.newOutputStream(local));
      try (Sink bounded = new BoundedSink(file, maxBytes)) {
        client(socket).recv(bounded, remote);
      } catch (IOException | RuntimeException e) {
        Files.deleteIfExists(local);
        throw services.failure("could not pull " + remote, e);
      }
    }
  }

  private AdbSocket open(String remote) throws IOException {
    if (!remote.chars().allMatch(c -> c > 0 && c < 128)) {
      // dadb gives a path's length in characters, where adbd expects bytes.
      throw new IllegalArgumentException("a path on a phone must be ASCII: " + remote);
    }
    return services.open("sync:");
  }

  private AdbSyncStream client(AdbSocket socket) {
    BufferedSource source = Okio.buffer(Okio.source(socket.input(services.patience())));
    BufferedSink sink = Okio.buffer(Okio.sink(socket.output(services.patience())));
    return new AdbSyncStream(
        new AdbStream() {
          @Override
          public BufferedSource getSource() {
            return source;
          }

          @Override
          public BufferedSink getSink() {
            return sink;
          }

          @Override
          public void close() {
            socket.close();
          }
        });
  }

  private static final class BoundedSink extends ForwardingSink {
    private final long maxBytes;
    private long written;

    BoundedSink(Sink file, long maxBytes) {
      super(file);
      this.maxBytes = maxBytes;
    }

    @Override
    public void write(Buffer source, long count) throws IOException {
      written += count;
      if (written > maxBytes) {
        throw new IOException("it holds more than " + maxBytes + " bytes");
      }
      super.write(source, count);
    }
  }
}
