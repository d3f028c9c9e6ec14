package eacc.runner.payload;

import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.SeededStream;
import eacc.runner.workload.Shape;
import java.io.Closeable;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** Takes a receiver's results: into its file, or to be compared with the seeded stream. */
public final class Application implements Closeable {
  public static final String RECEIVED = "received.bin";

  private final Shape shape;
  private final File path;
  private final @Nullable FileChannel file;
  private final ByteBuffer stream;

  /** The length of the file, or of one period of the stream. */
  private final long length;

  private long corrupt;

  public Application(TrialSpec spec, int flow, Shape shape, File directory) throws IOException {
    this.shape = shape;
    path = new File(directory, RECEIVED);
    Long size = spec.flows().get(flow).fileBytes();
    file = size == null ? null : new FileOutputStream(path).getChannel();
    stream =
        ByteBuffer.wrap(
            size == null ? SeededStream.original(shape, spec.seed(), flow) : new byte[0]);
    length = size == null ? stream.capacity() : size;
  }

  /** Consumes {@code count} results of {@code each} bytes, and returns their payload's size. */
  public long accept(long first, int count, int each, ByteBuffer results) throws IOException {
    int start = results.position();
    int limit = results.limit();
    long payload = (long) count * each;
    if (shape.variable()) {
      payload -= Shape.OFFSET_BYTES;
      long offset = results.getLong(start);
      if (offset < 0 || offset > length - payload) {
        throw new IOException("packet " + first + " lies outside its file");
      }
      place(offset, results, start + Shape.OFFSET_BYTES, (int) payload);
    } else if (each == shape.inputBytes()) {
      place(first * each, results, start, count * each);
    } else {
      for (int i = 0; i < count; i++) {
        place(
            (first + i) * shape.inputBytes(),
            results,
            start + i * each,
            Math.min(each, shape.inputBytes()));
      }
    }
    Buffers.window(results, start + count * each, limit);
    return payload;
  }

  private void place(long offset, ByteBuffer results, int from, int bytes) throws IOException {
    if (file != null) {
      Buffers.window(results, from, from + (int) Math.max(0, Math.min(bytes, length - offset)));
      while (results.hasRemaining()) {
        file.write(results, offset + results.position() - from);
      }
      return;
    }
    int done = 0;
    while (done < bytes) {
      int at = (int) ((offset + done) % length);
      int part = Math.min(bytes - done, stream.capacity() - at);
      Buffers.window(results, from + done, from + done + part);
      Buffers.window(stream, at, at + part);
      if (!stream.equals(results)) {
        corrupt += shape.groupsIn(part) * shape.packets();
      }
      done += part;
    }
  }

  /** Packets of the stream that arrived in a run with a wrong byte. */
  public long corrupt() {
    return corrupt;
  }

  public String sha256() throws IOException {
    return Digests.sha256(path);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
