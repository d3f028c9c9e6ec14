package eacc.analysis.simulation;

import eacc.analysis.channel.Channel;
import eacc.runner.engine.Feedback;
import eacc.runner.engine.SourceNode;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * Carries what a device says back along a link: receipts, and on the source's link all that it
 * tells the source. What it says in one step is one write.
 */
final class FeedbackLine implements Feedback {
  /** About what the runner's frames take, besides the content of a policy's message. */
  private static final int ITEM_BYTES = 4;

  /** Takes effect once the link has brought back {@code end} bytes in all. */
  private record Item(long end, Runnable action) {}

  private final Channel channel;
  private final int link;
  private final SourceNode source;
  private final Queue<Item> items = new ArrayDeque<>();
  private long posted;
  private long written;
  private long returned;

  /** The bytes of messages that are not yet written. */
  private long messageBytes;

  FeedbackLine(Channel channel, int link, SourceNode source) {
    this.source = source;
    this.channel = channel;
    this.link = link;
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
  public void acknowledge(int device, int via, boolean relayed, long count) {
    post(ITEM_BYTES, () -> source.acknowledge(device, via, relayed, count));
  }

  @Override
  public void message(int device, int to, byte[] message) {
    messageBytes += message.length;
    post(ITEM_BYTES + message.length, () -> source.message(device, to, message));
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

  void flush() {
    if (posted > written) {
      channel.offerBack(link, posted - written, messageBytes);
      written = posted;
      messageBytes = 0;
    }
  }

  private void post(int bytes, Runnable action) {
    posted += bytes;
    items.add(new Item(posted, action));
  }
}
