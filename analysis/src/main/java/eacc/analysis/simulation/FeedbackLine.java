package eacc.analysis.simulation;

import eacc.analysis.channel.Channel;
import eacc.runner.engine.Feedback;
import eacc.runner.engine.SourceNode;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * Carries what devices tell the source. It takes the network's delay. What a device says in one
 * step is one write, in which only policies' messages have a size.
 */
final class FeedbackLine implements Feedback {
  private record Item(long due, Consumer<SourceNode> action) {}

  private static final long SILENT = -1;

  private final Queue<Item> items = new ArrayDeque<>();
  private final Channel channel;
  private final int sourceIndex;

  /** The bytes that each device has written in this step. */
  private final long[] written;

  private long now;

  FeedbackLine(Channel channel, int devices, int sourceIndex) {
    written = new long[devices];
    Arrays.fill(written, SILENT);
    this.channel = channel;
    this.sourceIndex = sourceIndex;
  }

  /** Hands over what has arrived, and returns whether there was anything. */
  boolean deliver(SourceNode source, long micros) {
    now = micros;
    source.at(now);
    boolean any = false;
    while (!items.isEmpty() && items.element().due() <= now) {
      items.remove().action().accept(source);
      any = true;
    }
    return any;
  }

  @Override
  public void acknowledge(int device, int via, boolean relayed, long count) {
    write(device, 0);
    post(source -> source.acknowledge(device, via, relayed, count));
  }

  @Override
  public void message(int device, int to, byte[] message) {
    write(device, message.length);
    post(source -> source.message(device, to, message));
  }

  @Override
  public void report(int device, long[] unprocessed, double batteryPercent, double creditRate) {
    write(device, 0);
    long[] copy = unprocessed.clone();
    post(source -> source.report(device, copy, batteryPercent, creditRate));
  }

  @Override
  public void complete(int device) {
    post(source -> source.complete(device));
  }

  void write(int device, long bytes) {
    written[device] = Math.max(0, written[device]) + bytes;
  }

  /** Takes the airtime of the step's writes. */
  void flush() {
    for (int device = 0; device < written.length; device++) {
      if (written[device] != SILENT) {
        // The source's links come first, one for each other device.
        channel.charge(device < sourceIndex ? device : device - 1, written[device]);
        written[device] = SILENT;
      }
    }
  }

  void disconnected(int device) {
    post(source -> source.disconnected(device));
  }

  private void post(Consumer<SourceNode> action) {
    items.add(new Item(now + channel.delayMicros(), action));
  }
}
