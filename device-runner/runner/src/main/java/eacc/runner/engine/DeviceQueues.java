package eacc.runner.engine;

import eacc.runner.log.LogEntry;
import eacc.runner.policy.DeviceView;
import eacc.runner.policy.Policy;
import eacc.runner.workload.Shape;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The paper's queues U, Q and Z for each flow of one device, as its policy sees them. */
final class DeviceQueues implements DeviceView {
  /** Runs here are tagged with their {@link DeliveryRoute}. */
  final RunQueue[] unprocessed;

  final RunQueue[] processed;
  final RunQueue[] released;

  /** Raw packets on their way to another device. */
  final RunQueue[] relayed;

  final int[] flowOrder;
  final Credits credits;
  final long[] arrived;
  final long[] arrivedRaw;
  final long[] arrivedBytes;
  final long[] forwarded;
  long rawArrivals;

  /**
   * The flows that it has had packets to process for, in their order. An audience uses only one.
   */
  private int[] fed = new int[0];

  /** Null unless the device processes packets for an audience. */
  final @Nullable Recipients recipients;

  private final BitSet everFed = new BitSet();
  private final Shape shape;
  private final BatteryLevel battery;
  private final Processor processor;

  DeviceQueues(Node node, Processor processor, PacketStore store) {
    this.processor = processor;
    shape = node.shape;
    battery = node.battery;
    credits = new Credits(node.slotMicros);
    flowOrder = Precedence.flows(node.spec);
    unprocessed = queues(flowOrder.length);
    processed = queues(flowOrder.length);
    released = queues(flowOrder.length);
    relayed = queues(flowOrder.length);
    forwarded = new long[flowOrder.length];
    arrived = new long[node.spec.nodes().size()];
    arrivedRaw = new long[arrived.length];
    arrivedBytes = new long[arrived.length];
    recipients = node.shares(node.spec.audienceFlow()) ? new Recipients(node, this, store) : null;
  }

  static RunQueue[] queues(int flows) {
    RunQueue[] queues = new RunQueue[flows];
    for (int flow = 0; flow < flows; flow++) {
      queues[flow] = new RunQueue();
    }
    return queues;
  }

  /** Adds packets to a flow's U. */
  void enter(int flow, int route, long first, int count, long stamp) {
    unprocessed[flow].add(route, first, count, stamp);
    if (!everFed.get(flow)) {
      everFed.set(flow);
      fed = new int[everFed.cardinality()];
      int next = 0;
      for (int each : flowOrder) {
        if (everFed.get(each)) {
          fed[next++] = each;
        }
      }
    }
  }

  void clear() {
    processor.clear();
    for (RunQueue[] stage : new RunQueue[][] {unprocessed, processed, released, relayed}) {
      for (RunQueue queue : stage) {
        queue.clear();
      }
    }
    if (recipients != null) {
      recipients.clear();
    }
  }

  LogEntry.QueueSample sample(long micros, long waiting) {
    double u = 0;
    double q = 0;
    double z = 0;
    for (int flow = 0; flow < flows(); flow++) {
      u += unprocessed(flow);
      q += processed(flow);
      z += alpha() * released[flow].size();
    }
    int group = shape.packets();
    return new LogEntry.QueueSample(
        micros, waiting, Math.round(u * group), Math.round(q * group), Math.round(z * group));
  }

  @Override
  public double batteryPercent() {
    return battery.percent();
  }

  @Override
  public double creditRate() {
    return credits.bitsPerSecond() / 8 / shape.inputBytes();
  }

  @Override
  public long arrived(int from) {
    return arrived[from];
  }

  @Override
  public long arrivedRaw(int from) {
    return arrivedRaw[from];
  }

  @Override
  public long arrivedBytes(int from) {
    return arrivedBytes[from];
  }

  @Override
  public long forwarded(int flow) {
    return forwarded[flow];
  }

  @Override
  public long finished() {
    return processor.packets();
  }

  @Override
  public long busyMicros() {
    return processor.busyMicros();
  }

  @Override
  public int flows() {
    return flowOrder.length;
  }

  @Override
  public double alpha() {
    return processor.alpha();
  }

  @Override
  public double unprocessed(int flow) {
    return (double) unprocessed[flow].size();
  }

  @Override
  public double processed(int flow) {
    return alpha() * processed[flow].size();
  }

  @Override
  public double released(int flow) {
    return alpha() * (recipients == null ? released[flow].size() : recipients.released(flow));
  }

  @Override
  public int oldestUnprocessed() {
    return oldest(unprocessed);
  }

  @Override
  public int oldestProcessed() {
    return oldest(processed);
  }

  private int oldest(RunQueue[] queues) {
    int oldest = Policy.NONE;
    for (int flow : fed) {
      if (!queues[flow].isEmpty()
          && (oldest == Policy.NONE || queues[flow].stamp() < queues[oldest].stamp())) {
        oldest = flow;
      }
    }
    return oldest;
  }
}
