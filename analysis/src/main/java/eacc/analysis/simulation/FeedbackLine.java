package eacc.analysis.simulation;

import eacc.runner.engine.Feedback;
import eacc.runner.engine.SourceNode;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;

/** Carries what devices tell the source. It takes the network's delay, and no airtime. */
final class FeedbackLine implements Feedback {
  private record Item(long due, Consumer<SourceNode> action) {}

  private final Queue<Item> items = new ArrayDeque<>();
  private final long delayMicros;
  private long now;

  FeedbackLine(long delayMicros) {
    this.delayMicros = delayMicros;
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
  public void acknowledge(int device, int via, long count) {
    post(source -> source.acknowledge(device, via, count));
  }

  @Override
  public void report(int device, long[] unprocessed, boolean credited) {
    long[] copy = unprocessed.clone();
    post(source -> source.report(device, copy, credited));
  }

  @Override
  public void complete(int device) {
    post(source -> source.complete(device));
  }

  void disconnected(int device) {
    post(source -> source.disconnected(device));
  }

  private void post(Consumer<SourceNode> action) {
    items.add(new Item(now + delayMicros, action));
  }
}
