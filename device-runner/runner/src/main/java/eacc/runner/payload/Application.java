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
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes a receiver's results: into its file, or to be compared with the seeded stream. */
public final class Application implements Closeable {
  public static final String RECEIVED = "received.bin";

  private static final int BLOCK_BYTES = 512;

  private final Shape shape;
  private final File path;
  private final @Nullable FileChannel file;
  private final byte[] stream;

  /** Blocks to compare, which are equal between comparisons. */
  private final byte[] arrived = new byte[BLOCK_BYTES];

  private final byte[] expected = new byte[BLOCK_BYTES];

  /** The length of the file, or of one period of the stream. */
  private final long length;

  private long corrupt;

  public Application(TrialSpec spec, int flow, Shape shape, File directory) throws IOException {
    this.shape = shape;
    path = new File(directory, RECEIVED);
    Long size = spec.flows().get(flow).fileBytes();
    file = size == null ? null : new FileOutputStream(path).getChannel();
    stream = size == null ? SeededStream.original(shape, spec.seed(), flow) : new byte[0];
    length = size == null ? stream.length : size;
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
      write(offset, results, from, (int) Math.max(0, Math.min(bytes, length - offset)));
      return;
    }
    int done = 0;
    while (done < bytes) {
      int at = (int) ((offset + done) % length);
      int part = Math.min(bytes - done, stream.length - at);
      Buffers.window(results, from + done, from + done + part);
      if (!matches(results, at)) {
        corrupt += shape.groupsIn(part) * shape.packets();
      }
      done += part;
    }
  }

  /** Android 5 to 7 compare buffers a byte and a method call at a time, so this compares arrays. */
  private boolean matches(ByteBuffer results, int from) {
    for (int at = from; results.hasRemaining(); at += BLOCK_BYTES) {
      int part = Math.min(BLOCK_BYTES, results.remaining());
      results.get(arrived, 0, part);
      System.arraycopy(stream, at, expected, 0, part);
      if (!Arrays.equals(arrived, expected)) {
        System.arraycopy(expected, 0, arrived, 0, BLOCK_BYTES);
        return false;
      }
    }
    return true;
  }

  /** Writes part of a buffer into the file, if there is one, and leaves the buffer as it was. */
  void write(long offset, ByteBuffer results, int from, int bytes) throws IOException {
    int position = results.position();
    int limit = results.limit();
    Buffers.window(results, from, from + bytes);
    while (file != null && results.hasRemaining()) {
      file.write(results, offset + results.position() - from);
    }
    Buffers.window(results, position, limit);
  }

  void countCorrupt() {
    corrupt++;
  }

  /**
   * Packets of the stream that arrived in a run with a wrong byte, or pieces with a wrong result.
   */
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
