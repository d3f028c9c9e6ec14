package eacc.runner.engine;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * Joins the two roles of a device that is its own source. What passes between them takes no time,
 * airtime or energy.
 */
final class LocalLink implements Outlet, Feedback {
  private final Node node;
  private final Outlet radio;
  private final RunQueue packets = new RunQueue();

  /** A policy must not be called while it is sending. */
  private final Queue<Runnable> messages = new ArrayDeque<>();

  private boolean told;

  LocalLink(Node node, Outlet radio) {
    this.node = node;
    this.radio = radio;
  }

  /** Runs both roles, and returns when they are next due. */
  long work(long now) throws IOException {
    long workerDue = node.worker().work(now);

    long sourceDue = node.source().work(now);
    told = false;
    for (int left = messages.size(); left > 0; left--) {
      messages.remove().run();
    }
    if (carry(now)) {
      workerDue = node.worker().work(now);
    }
    return told || !messages.isEmpty() ? now : Math.min(workerDue, sourceDue);
  }

  private boolean carry(long now) throws IOException {
    long before = packets.size();
    while (!packets.isEmpty()) {
      int count = radio.carry(packets.tag(), packets.first(), packets.run(Long.MAX_VALUE));
      if (count == 0) {
        break;
      }
      node.worker()
          .arriveRaw(node.self, packets.tag(), packets.first(), count, packets.stamp(), now);
      packets.drop(count);
    }
    return packets.size() < before;
  }

  @Override
  public void send(int to, int lane, long first, int count, long stamp) {
    if (to == node.self) {
      packets.add(lane, first, count, stamp);
    } else {
      radio.send(to, lane, first, count, stamp);
    }
  }

  @Override
  public void sendMessage(int to, PolicyMessage message) {
    radio.sendMessage(to, message);
  }

  @Override
  public long held(int to) {
    return to == node.self ? packets.size() : radio.held(to);
  }

  @Override
  public void chargeOwner(long bytes) {
    radio.chargeOwner(bytes);
  }

  @Override
  public void leave(boolean abruptly) {
    radio.leave(abruptly);
  }

  @Override
  public void acknowledge(int device, int route, long count) {
    told = true;
    node.source().acknowledge(device, route, count);
  }

  @Override
  public void report(int device, long[] unprocessed, double batteryPercent, double creditRate) {
    node.source().report(device, unprocessed, batteryPercent, creditRate);
  }

  @Override
  public void message(int device, int to, byte[] message) {
    messages.add(() -> node.source().message(device, to, message));
  }

  @Override
  public void complete(int device) {
    node.source().complete(device);
  }
}
