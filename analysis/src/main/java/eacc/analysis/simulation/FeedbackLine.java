package eacc.analysis.simulation;

import eacc.analysis.channel.Channel;
import eacc.runner.engine.Feedback;
import eacc.runner.engine.SourceNode;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * Carries what devices tell the source. It takes the network's delay, and only policies' messages
 * cost airtime.
 */
final class FeedbackLine implements Feedback {
  private record Item(long due, Consumer<SourceNode> action) {}

  private final Queue<Item> items = new ArrayDeque<>();
  private final Channel channel;
  private final int sourceIndex;
  private long now;

  FeedbackLine(Channel channel, int sourceIndex) {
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
    post(source -> source.acknowledge(device, via, relayed, count));
  }

  @Override
  public void message(int device, int to, byte[] message) {
    // The source's links come first, one for each other device.
    channel.charge(device < sourceIndex ? device : device - 1, message.length);
    post(source -> source.message(device, to, message));
  }

  @Override
  public void report(int device, long[] unprocessed, double batteryPercent, double creditRate) {
    long[] copy = unprocessed.clone();
    post(source -> source.report(device, copy, batteryPercent, creditRate));
  }

  @Override
  public void complete(int device) {
    post(source -> source.complete(device));
  }

  void disconnected(int device) {
    post(source -> source.disconnected(device));
  }

  private void post(Consumer<SourceNode> action) {
    items.add(new Item(now + channel.delayMicros(), action));
  }
}
