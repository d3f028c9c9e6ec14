package eacc.runner.payload;

import eacc.runner.engine.Piece;
import eacc.runner.engine.Results;
import eacc.runner.engine.TaskLayout;
import eacc.runner.trial.TaskSpec;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.SeededStream;
import eacc.runner.workload.Shape;
import eacc.runner.workload.UnitWorkload;
import java.io.Closeable;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.zip.CRC32;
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

  /** Android 5 has no checksum of a ByteBuffer. */
  private final byte[] block = new byte[1 << 14];

  private long corrupt;

  /** The first results of tasks that are files follow each other in the file, as in the log. */
  private final @Nullable TaskLayout tasks;

  private final BitSet written = new BitSet();

  /** Takes the layout of each flow of tasks. */
  public Application(
      TrialSpec spec, int flow, Shape shape, List<TaskLayout> layouts, File directory)
      throws IOException {
    this.shape = shape;
    tasks = layouts.isEmpty() ? null : layouts.get(flow);
    path = new File(directory, RECEIVED);
    Long size = spec.flows().get(flow).fileBytes();
    TaskSpec given = spec.flows().get(flow).tasks();
    boolean kept = given == null ? size != null : !given.files().isEmpty();
    file = kept ? new FileOutputStream(path).getChannel() : null;
    stream =
        size == null ? SeededStream.original(shape, spec.seed(), spec.dataOf(flow)) : new byte[0];
    length = size == null ? stream.length : size;
  }

  /** Whether the workload can make a result of this size, with its header. */
  public boolean possible(long size) {
    if (tasks != null) {
      return size <= TaskSpec.LARGEST_BYTES;
    } else if (shape.inUnits()) {
      long output = size - Piece.HEADER_BYTES;
      return size == 0 || (output > 0 && output <= UnitWorkload.LARGEST_PIECE_BYTES);
    }
    return size >= (shape.variable() ? Shape.OFFSET_BYTES : shape.outputBytes())
        && size <= shape.outputBytes();
  }

  /**
   * Takes the first of {@code count} results of one size, or more of them, and says which. They lie
   * in {@code bytes} from its position on, which it leaves as it was.
   */
  public Results accept(long first, int count, int size, ByteBuffer bytes) throws IOException {
    int start = bytes.position();
    int limit = bytes.limit();
    Results results;
    if (tasks != null) {
      results = acceptTask(tasks, first, count, size, bytes);
    } else if (size == 0) {
      results = new Results(count, 0, null);
    } else if (shape.inUnits()) {
      results = acceptPiece(size, bytes);
    } else if (shape.variable()) {
      results = new Results(1, size - Shape.OFFSET_BYTES, null);
      long offset = bytes.getLong(start);
      if (offset < 0 || offset > length - results.bytes()) {
        throw new IOException("packet " + first + " lies outside its file");
      }
      place(offset, bytes, start + Shape.OFFSET_BYTES, size - Shape.OFFSET_BYTES);
    } else {
      results = new Results(count, (long) count * size, null);
      int together = size == shape.inputBytes() ? count : 1;
      for (int i = 0; i < count; i += together) {
        place(
            (first + i) * shape.inputBytes(),
            bytes,
            start + i * size,
            together * Math.min(size, shape.inputBytes()));
      }
    }
    Buffers.window(bytes, start, limit);
    return results;
  }

  private Results acceptTask(TaskLayout layout, long first, int count, int size, ByteBuffer bytes)
      throws IOException {
    int task = layout.taskOf(first);
    if (first < layout.last(task)) {
      if (size > 0) {
        throw new IOException("packet " + first + " has a result, but does not end its task");
      }
      return layout.results(first, count);
    }
    if (file != null && !written.get(task)) {
      written.set(task);
      write(file.size(), bytes, bytes.position(), size);
    }
    return new Results(1, size, null);
  }

  private Results acceptPiece(int size, ByteBuffer bytes) throws IOException {
    bytes.get(block, 0, Piece.HEADER_BYTES);
    PieceHeader header = PieceHeader.read(block, 0);
    Piece piece = header.piece();
    if (Piece.HEADER_BYTES + piece.outputBytes() != size) {
      throw new IOException("a result does not have the size that its header states");
    }
    int start = bytes.position();
    CRC32 crc = new CRC32();
    for (int left = piece.outputBytes(); left > 0; left -= block.length) {
      bytes.get(block, 0, Math.min(left, block.length));
      crc.update(block, 0, Math.min(left, block.length));
    }
    if ((int) crc.getValue() != header.checksum()) {
      corrupt++;
    }
    write(piece.offset(), bytes, start, piece.outputBytes());
    return new Results(1, piece.outputBytes(), piece);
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

  /** Writes part of a buffer into the file, if there is one. */
  private void write(long offset, ByteBuffer results, int from, int bytes) throws IOException {
    Buffers.window(results, from, from + bytes);
    while (file != null && results.hasRemaining()) {
      file.write(results, offset + results.position() - from);
    }
  }

  /**
   * Packets of the stream that arrived in a run with a wrong byte, or pieces with a wrong result.
   */
  public long corrupt() {
    return corrupt;
  }

  /** Null if it keeps no file. */
  public @Nullable String sha256() throws IOException {
    return file == null ? null : Digests.sha256(path);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
