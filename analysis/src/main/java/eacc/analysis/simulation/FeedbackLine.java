package eacc.analysis.simulation;

import eacc.analysis.channel.Channel;
import eacc.runner.engine.Feedback;
import eacc.runner.engine.SourceNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * Carries what devices tell the source, back along their links. What a device says in one step is
 * one write.
 */
final class FeedbackLine implements Feedback {
  /** About what a write holds besides policies' messages. */
  private static final int HEADER_BYTES = 24;

  /** Takes effect once its link has brought back {@code end} bytes in all. */
  private record Item(long end, Consumer<SourceNode> action) {}

  /**
   * A receiver has its whole file. This takes only the network's delay, and no airtime, so that a
   * seed's trial on the plain channel ends at the same step in every release.
   */
  private record Completion(int device, long due) {}

  private static final class Line {
    final Queue<Item> items = new ArrayDeque<>();
    long written;
    long returned;

    /** The bytes of messages in this step's write. */
    long messageBytes;
  }

  private final List<Line> lines = new ArrayList<>();
  private final Queue<Consumer<SourceNode>> arrived = new ArrayDeque<>();
  private final Queue<Completion> completions = new ArrayDeque<>();
  private final BitSet writing = new BitSet();
  private final Channel channel;
  private final int sourceIndex;
  private long now;

  FeedbackLine(Channel channel, int links, int sourceIndex) {
    this.channel = channel;
    this.sourceIndex = sourceIndex;
    while (lines.size() < links) {
      lines.add(new Line());
    }
  }

  void returned(int link, long bytes) {
    Line line = lines.get(link);
    line.returned += bytes;
    while (!line.items.isEmpty() && line.items.element().end() <= line.returned) {
      arrived.add(line.items.remove().action());
    }
  }

  /** Hands over what has arrived, and returns whether there was anything. */
  boolean deliver(SourceNode source, long micros) {
    now = micros;
    source.at(now);
    while (!completions.isEmpty() && completions.element().due() <= now) {
      int device = completions.remove().device();
      arrived.add(node -> node.complete(device));
    }
    boolean any = !arrived.isEmpty();
    while (!arrived.isEmpty()) {
      arrived.remove().accept(source);
    }
    return any;
  }

  @Override
  public void acknowledge(int device, int via, boolean relayed, long count) {
    post(device, 0, source -> source.acknowledge(device, via, relayed, count));
  }

  @Override
  public void message(int device, int to, byte[] message) {
    post(device, message.length, source -> source.message(device, to, message));
  }

  @Override
  public void report(int device, long[] unprocessed, double batteryPercent, double creditRate) {
    long[] copy = unprocessed.clone();
    post(device, 0, source -> source.report(device, copy, batteryPercent, creditRate));
  }

  @Override
  public void complete(int device) {
    completions.add(new Completion(device, now + channel.delayMicros()));
  }

  void disconnected(int device) {
    post(device, 0, source -> source.disconnected(device));
  }

  /** A write that only takes airtime. */
  void receipt(int link) {
    writing.set(link);
  }

  /** Sends the step's writes. */
  void flush() {
    for (int link = writing.nextSetBit(0); link >= 0; link = writing.nextSetBit(link + 1)) {
      Line line = lines.get(link);
      channel.offerBack(link, HEADER_BYTES + line.messageBytes, line.messageBytes);
      line.written += HEADER_BYTES + line.messageBytes;
      line.messageBytes = 0;
    }
    writing.clear();
  }

  private void post(int device, int messageBytes, Consumer<SourceNode> action) {
    // The source's links come first, one for each other device.
    int link = device < sourceIndex ? device : device - 1;
    Line line = lines.get(link);
    line.messageBytes += messageBytes;
    line.items.add(new Item(line.written + HEADER_BYTES + line.messageBytes, action));
    writing.set(link);
  }
}
