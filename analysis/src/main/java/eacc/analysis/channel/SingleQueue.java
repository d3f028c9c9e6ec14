package eacc.analysis.channel;

import eacc.runner.engine.RunQueue;
import java.util.List;

/**
 * The plain channel: bytes get airtime first come, first served, skipping those whose link is OFF
 * or at its cap. Bytes that pass through the group owner queue again for their second crossing.
 */
final class SingleQueue implements Mac {
  private final List<LinkModel> links;
  private final double bitsPerSecond;
  private final long slotMicros;

  /** Runs of bytes, tagged with their link, stamped with the crossings that they still need. */
  private RunQueue waiting = new RunQueue();

  private RunQueue passedOver = new RunQueue();

  /** What each link may still send in the interval that ends at {@code allowanceUntil}. */
  private final double[] allowance;

  private final long[] allowanceUntil;
  private double airtimeBytes;

  SingleQueue(List<LinkModel> links, double bitsPerSecond, long slotMicros) {
    this.links = links;
    this.bitsPerSecond = bitsPerSecond;
    this.slotMicros = slotMicros;
    allowance = new double[links.size()];
    allowanceUntil = new long[links.size()];
  }

  @Override
  public void offer(int link, long bytes) {
    enqueue(waiting, link, bytes, links.get(link).crossings());
  }

  /** Nothing waits on the way back, and only messages take airtime. */
  @Override
  public void offerBack(int link, long bytes, double messageLoad, Exit exit) {
    airtimeBytes = fraction(airtimeBytes) - messageLoad;
    exit.crossed(link, true, bytes);
  }

  @Override
  public boolean idle() {
    return waiting.isEmpty();
  }

  @Override
  public void carry(long from, long to, Exit exit) {
    airtimeBytes = fraction(airtimeBytes) + bitsPerSecond * (to - from) / 8e6;
    while (!waiting.isEmpty()) {
      int link = waiting.tag();
      long crossings = waiting.stamp();
      int bytes = waiting.run(Long.MAX_VALUE);
      waiting.drop(bytes);
      long carried = grant(link, crossings, bytes, from, to);
      enqueue(passedOver, link, bytes - carried, crossings);
      if (crossings == 2) {
        enqueue(waiting, link, carried, 1);
      } else if (carried > 0) {
        exit.crossed(link, false, carried);
      }
    }
    RunQueue empty = waiting;
    waiting = passedOver;
    passedOver = empty;
  }

  private long grant(int link, long crossings, long bytes, long from, long to) {
    if (crossings > 0 && airtimeBytes < 1) {
      return 0;
    }
    if (allowanceUntil[link] != to) {
      LinkModel model = links.get(link);
      double earned = model.on(from / slotMicros) ? model.bytesBetween(from, to) : 0;
      allowance[link] = fraction(allowance[link]) + earned;
      allowanceUntil[link] = to;
    }
    long granted =
        (long)
            Math.min(
                (double) bytes,
                crossings == 0 ? allowance[link] : Math.min(allowance[link], airtimeBytes));
    allowance[link] -= granted;
    airtimeBytes -= crossings == 0 ? 0 : granted;
    return granted;
  }

  /** Part of a byte carries over, so that short steps add up to the exact rate. */
  private static double fraction(double bytes) {
    return bytes < 1 ? bytes : 0;
  }

  private static void enqueue(RunQueue queue, int link, long bytes, long stamp) {
    if (bytes > 0) {
      queue.add(link, 0, bytes, stamp);
    }
  }
}
