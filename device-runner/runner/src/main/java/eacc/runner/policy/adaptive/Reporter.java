package eacc.runner.policy.adaptive;

import eacc.runner.policy.DeviceView;
import eacc.runner.policy.PolicyContext;
import java.util.Arrays;

/** A device's side: at the end of each round it reports, and then passes its results on. */
final class Reporter {
  private final PolicyContext context;
  private final int packetBytes;

  /** By sender: the packets so far, and when the last came. */
  private final long[] arrived;

  private final long[] arrivedAt;

  /** By sender: the bytes so far, and the most that came at once in this round. */
  private final long[] bytes;

  private final long[] lumps;

  /** What had been done at the last report, and what has arrived since. */
  private final long[] forwarded;

  private long finished;
  private long busyMicros;
  private long packets;

  private long length = Model.SHORTEST_ROUND_MICROS;
  private boolean lengthKnown;
  private long start;
  private long delay;
  private double creditRate;

  /** The last arrival from the source before the round's tail, or else the first in it. */
  private long tailStart;

  private long tail;
  private boolean inTail;
  private boolean roundEnded;
  private boolean active;
  private double waiting;

  Reporter(PolicyContext context) {
    this.context = context;
    packetBytes = context.parameters().packetBytes();
    arrived = new long[context.devices()];
    arrivedAt = new long[arrived.length];
    bytes = new long[arrived.length];
    lumps = new long[arrived.length];
    forwarded = new long[arrived.length];
    Arrays.fill(arrivedAt, -1);
  }

  void heard(Notice burst, long now) {
    Notice.require(burst.next() == Notice.BURST);
    delay = Math.max(0, now - burst.next());
    long told = burst.next();
    if (told >= Model.SHORTEST_ROUND_MICROS) {
      length = told;
      lengthKnown = true;
    }
    for (String name : new String[] {"radio-mbps", "link-mbps", "processor-mbps"}) {
      long bytesPerSecond = burst.next();
      if (bytesPerSecond > 0) {
        context.measure(name, bytesPerSecond * 8e-6);
      }
    }
  }

  void observe(DeviceView device, long now) {
    long end = Rounds.endAfter(start, length);
    inTail = now > end - Model.TAIL_SHARE * length;
    roundEnded = now >= end;
    creditRate = device.creditRate();
    for (int from = 0; from < arrived.length; from++) {
      long more = device.arrived(from) - arrived[from];
      if (more > 0) {
        arrive(from, more, now);
        lumps[from] = Math.max(lumps[from], device.arrivedBytes(from) - bytes[from]);
        bytes[from] = device.arrivedBytes(from);
      }
    }
    if (roundEnded) {
      report(device, now);
    }
    context.wakeAt(Rounds.endAfter(start, length));
  }

  long quietMicros() {
    return active || waiting > 0 ? Rounds.quietMicros(length) : Long.MAX_VALUE;
  }

  /** Acknowledgements share a frame with the report. Before the first, they pace the download. */
  long acknowledgementMicros() {
    long usual = start == 0 ? (long) (Model.TAIL_SHARE * length) : 2 * length;
    return roundEnded ? 0 : usual;
  }

  /**
   * Whether to pass packets on now. Memory and credits may not last until the round's end. But a
   * burst that left in the tail would be taken for one that had been held up.
   */
  boolean forwards(double readyPackets) {
    boolean urgent =
        readyPackets * packetBytes >= Model.LARGE_BURST_BYTES
            || readyPackets >= creditRate * Model.SHORTEST_ROUND_MICROS / 1e6;
    return roundEnded || (urgent && !inTail);
  }

  private void arrive(int from, long more, long now) {
    if (from == context.source() && inTail && arrivedAt[from] > start) {
      tail += more;
    } else if (from == context.source()) {
      tailStart = now;
    }
    arrived[from] += more;
    arrivedAt[from] = now;
    packets += more;
  }

  private void report(DeviceView device, long now) {
    boolean wasActive = active;
    active = packets > 0 || device.finished() > finished;
    for (int from = 0; from < arrived.length; from++) {
      if (arrivedAt[from] >= start) {
        send(Notice.ARRIVED, from, arrived[from], bytes[from], arrivedAt[from], lumps[from]);
        lumps[from] = 0;
      }
    }
    waiting = 0;
    for (int flow = 0; flow < device.flows(); flow++) {
      waiting += device.unprocessed(flow) + device.processed(flow) / device.alpha();
      if (device.forwarded(flow) > forwarded[flow]) {
        forwarded[flow] = device.forwarded(flow);
        send(Notice.FORWARDED, flow, forwarded[flow]);
        active = true;
      }
    }
    // One idle round is reported, so that the source knows why no more reports come.
    if (active || wasActive) {
      long tailMicros = tail == 0 ? 0 : arrivedAt[context.source()] - tailStart;
      long alpha = Math.round(1e3 * device.alpha());
      long done = device.finished() - finished;
      long busy = device.busyMicros() - busyMicros;
      long queue = Math.round(waiting);
      send(Notice.STATUS, now, now - start, queue, alpha, delay, tail, tailMicros, done, busy);
      finished += done;
      busyMicros += busy;
    }
    // The source's word may be stuck behind its first burst.
    if (!lengthKnown && packets * packetBytes < Model.TRANSFER_BYTES) {
      length *= 2;
    }
    start = now;
    packets = 0;
    tail = 0;
  }

  private void send(long... numbers) {
    context.send(context.source(), Notice.of(numbers));
  }
}
