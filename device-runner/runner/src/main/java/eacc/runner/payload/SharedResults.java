package eacc.runner.payload;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;

/** An audience's results at queue Z. Each is stored once, until its last member has taken it. */
final class SharedResults {
  /** Room for several members to be as far behind as the source lets them. */
  private static final int BOUND_BYTES = 8 << 20;

  /** About what a run takes besides its results. */
  private static final int RUN_BYTES = 64;

  /** Results of one size. */
  private static final class Run {
    final ByteBuffer bytes;
    final int count;
    final int size;
    int readers;

    Run(byte[] bytes, int count, int size, int readers) {
      this.bytes = ByteBuffer.wrap(bytes);
      this.count = count;
      this.size = size;
      this.readers = readers;
    }
  }

  /** One member's place among the results. */
  final class Cursor implements Packets {
    private final ArrayDeque<Run> runs = new ArrayDeque<>();
    private int taken;

    boolean isEmpty() {
      return runs.isEmpty();
    }

    @Override
    public ByteBuffer head() {
      Run run = runs.getFirst();
      Buffers.window(run.bytes, taken * run.size, run.bytes.capacity());
      return run.bytes;
    }

    @Override
    public int nextBytes() {
      return runs.getFirst().size;
    }

    @Override
    public int alike(int limit) {
      return Math.min(limit, runs.getFirst().count - taken);
    }

    @Override
    public void remove(int count) {
      taken += count;
      if (taken == runs.getFirst().count) {
        taken = 0;
        Run run = runs.removeFirst();
        if (--run.readers == 0) {
          held -= RUN_BYTES + run.bytes.capacity();
        }
      }
    }
  }

  private final Cursor[] cursors;
  private long held;

  SharedResults(int flows) {
    cursors = new Cursor[flows];
    for (int flow = 0; flow < flows; flow++) {
      cursors[flow] = new Cursor();
    }
  }

  Cursor of(int flow) {
    return cursors[flow];
  }

  void clear() {
    for (Cursor cursor : cursors) {
      cursor.runs.clear();
      cursor.taken = 0;
    }
    held = 0;
  }

  boolean full() {
    return held >= BOUND_BYTES;
  }

  /** Moves results here from the head of a queue, for each of these flows to take. */
  void add(Packets from, int count, int[] flows) {
    int left = count;
    while (left > 0) {
      int alike = from.alike(left);
      int size = from.nextBytes();
      int start = from.head().position();
      byte[] bytes = Arrays.copyOfRange(from.head().array(), start, start + alike * size);
      Run run = new Run(bytes, alike, size, flows.length);
      for (int flow : flows) {
        cursors[flow].runs.add(run);
      }
      held += RUN_BYTES + bytes.length;
      from.remove(alike);
      left -= alike;
    }
  }
}
