package eacc.runner.engine;

import eacc.runner.log.Log;
import eacc.runner.trial.TrialSpec;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/**
 * Joins the two halves of a device that is its own source. What passes between them takes no time,
 * airtime or energy. The worker is the device: it has the battery and the script, and its steps
 * drive the source too.
 */
public final class LocalLink implements Outlet, Feedback {
  /** Moves the bytes of packets from the source's input into the worker's store. */
  public interface Carrier {
    /** Returns for how many there was room. */
    int carry(int lane, long first, int count) throws IOException;
  }

  private final WorkerNode worker;
  private final SourceNode source;
  private final Outlet radio;
  private final Carrier carrier;
  private final RunQueue packets = new RunQueue();

  /** A policy must not be called while it is sending. */
  private final Queue<Runnable> messages = new ArrayDeque<>();

  private boolean told;

  public LocalLink(
      TrialSpec spec,
      List<TaskLayout> layouts,
      PacketStore store,
      Carrier carrier,
      Outlet radio,
      Log log) {
    this.radio = radio;
    this.carrier = carrier;
    worker =
        new WorkerNode(
            spec, spec.source(), TaskLayout.shape(spec), layouts, store, radio, this, log);
    source = new SourceNode(worker, new ArrayList<>(layouts), this);
    worker.local = this;
  }

  public WorkerNode worker() {
    return worker;
  }

  public SourceNode source() {
    return source;
  }

  /** Runs both halves, and returns when they are next due. */
  long work(long now) throws IOException {
    long workerDue = worker.work(now);
    source.catchUp(now);
    long sourceDue = source.work(now);
    told = false;
    for (int left = messages.size(); left > 0; left--) {
      messages.remove().run();
    }
    if (carry(now)) {
      workerDue = worker.work(now);
    }
    return told || !messages.isEmpty() ? now : Math.min(workerDue, sourceDue);
  }

  private boolean carry(long now) throws IOException {
    long before = packets.size();
    while (!packets.isEmpty()) {
      int count = carrier.carry(packets.tag(), packets.first(), packets.run(Long.MAX_VALUE));
      if (count == 0) {
        break;
      }
      worker.arriveRaw(worker.self, packets.tag(), packets.first(), count, packets.stamp(), now);
      packets.drop(count);
    }
    return packets.size() < before;
  }

  @Override
  public void send(int to, int lane, long first, int count, long stamp) {
    if (to == worker.self) {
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
    return to == worker.self ? packets.size() : radio.held(to);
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
    source.acknowledge(device, route, count);
  }

  @Override
  public void report(int device, long[] unprocessed, double batteryPercent, double creditRate) {
    source.report(device, unprocessed, batteryPercent, creditRate);
  }

  @Override
  public void message(int device, int to, byte[] message) {
    messages.add(() -> source.message(device, to, message));
  }

  @Override
  public void complete(int device) {
    source.complete(device);
  }
}
