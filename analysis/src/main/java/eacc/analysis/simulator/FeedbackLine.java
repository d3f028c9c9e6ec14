package eacc.analysis.simulator;

import eacc.runner.engine.Feedback;
import eacc.runner.engine.SourceRole;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * Carries what a device says back along a link: receipts, and on the source's link all that it
 * tells the source.
 */
final class FeedbackLine implements Feedback {
  /** About what the runner's frames take, besides the content of a policy's message. */
  private static final int ITEM_BYTES = 4;

  /** Takes effect once the link has brought back {@code end} bytes in all. */
  private record Item(long end, Runnable action) {}

  private final Writes.Socket socket;
  private final SourceRole source;
  private final Queue<Item> items = new ArrayDeque<>();
  private long posted;
  private long returned;

  FeedbackLine(Writes.Socket socket, SourceRole source) {
    this.socket = socket;
    this.source = source;
  }

  /** Acts on what these bytes complete, and returns whether there was anything. */
  boolean returned(long bytes) {
    returned += bytes;
    boolean any = false;
    while (!items.isEmpty() && items.element().end() <= returned) {
      items.remove().action().run();
      any = true;
    }
    return any;
  }

  @Override
  public void acknowledge(int device, int route, long count) {
    post(ITEM_BYTES, () -> source.acknowledge(device, route, count));
  }

  @Override
  public void message(int device, int to, byte[] message) {
    socket.write(message.length, message.length);
    posted += message.length;
    post(ITEM_BYTES, () -> source.message(device, to, message));
  }

  @Override
  public void report(int device, long[] unprocessed, double batteryPercent, double creditRate) {
    long[] copy = unprocessed.clone();
    post(
        2 * ITEM_BYTES + copy.length,
        () -> source.report(device, copy, batteryPercent, creditRate));
  }

  @Override
  public void complete(int device) {
    post(1, () -> source.complete(device));
  }

  void disconnected(int device) {
    post(1, () -> source.disconnected(device));
  }

  /** Adds a receipt, on whose return the sender acts. */
  void receipt(Runnable action) {
    post(1, action);
  }

  private void post(int bytes, Runnable action) {
    socket.write(bytes, 0);
    posted += bytes;
    items.add(new Item(posted, action));
  }
}
