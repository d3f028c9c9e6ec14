package eacc.analysis.channel;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Network;
import eacc.analysis.model.TrialSpecs;
import eacc.runner.engine.RunQueue;
import java.util.List;

/**
 * One radio channel and the links that share it. Bytes get airtime first come, first served,
 * skipping those whose link is OFF or at its cap. Bytes that pass through the group owner queue
 * again for their second crossing. Idle airtime is lost. Use from one thread.
 */
public final class Channel {
  /** Told of bytes that have reached the far end of a link, in order. */
  public interface Listener {
    void arrived(int link, long bytes);
  }

  private final List<LinkModel> links;
  private final double bitsPerSecond;
  private final long slotMicros;
  private final long delayMicros;
  private final boolean unlimited;

  /** Runs of bytes, tagged with their link, stamped with the crossings that they still need. */
  private RunQueue waiting = new RunQueue();

  private RunQueue passedOver = new RunQueue();

  /** Runs of bytes that have crossed, stamped with their time of arrival. */
  private final RunQueue inFlight = new RunQueue();

  /** What each link may still send in the interval that ends at {@code allowanceUntil}. */
  private final double[] allowance;

  private final long[] allowanceUntil;
  private double airtimeBytes;
  private long now;

  private Channel(Condition condition, long seed, boolean useMeasured) {
    Network network = condition.testbed().network();
    links =
        TrialSpecs.of(condition, seed).links().stream()
            .map(link -> LinkModel.of(condition.testbed(), link, seed, useMeasured))
            .toList();
    bitsPerSecond = LinkModel.bits(network.rate(), useMeasured ? network.measuredRate() : null);
    slotMicros = condition.parameters().slotMicros();
    delayMicros = network.delay().toNanos() / 1000;
    allowance = new double[links.size()];
    allowanceUntil = new long[links.size()];
    unlimited =
        Double.isInfinite(bitsPerSecond)
            && delayMicros == 0
            && links.stream()
                .allMatch(
                    link -> Double.isInfinite(link.bitsPerSecond()) && link.availability() >= 1);
  }

  /** Enforces the rates that the testbed sets. Links are numbered as in {@link TrialSpec#links}. */
  public static Channel emulated(Condition condition, long seed) {
    return new Channel(condition, seed, false);
  }

  /** Like {@link #emulated}, but calibrated rates stand in for those not set. */
  public static Channel simulated(Condition condition, long seed) {
    return new Channel(condition, seed, true);
  }

  public LinkModel link(int link) {
    return links.get(link);
  }

  /** The channel's capacity; may be infinite. */
  public double bitsPerSecond() {
    return bitsPerSecond;
  }

  public long delayMicros() {
    return delayMicros;
  }

  /** Whether nothing is ever held back. */
  public boolean unlimited() {
    return unlimited;
  }

  public boolean idle() {
    return waiting.isEmpty() && inFlight.isEmpty();
  }

  /** Queues bytes at the time of the last {@link #advance}. */
  public void offer(int link, long bytes) {
    enqueue(waiting, link, bytes, links.get(link).crossings());
  }

  /** Takes the airtime of bytes that travel back along a link. */
  public void charge(int link, long bytes) {
    airtimeBytes = fraction(airtimeBytes) - bytes * links.get(link).crossings();
  }

  /** Carries what the time up to {@code micros} allows. */
  public void advance(long micros, Listener listener) {
    while (now < micros) {
      long end = waiting.isEmpty() ? micros : Math.min(micros, (now / slotMicros + 1) * slotMicros);
      carry(end);
      now = end;
    }
    while (!inFlight.isEmpty() && inFlight.stamp() <= micros) {
      int link = inFlight.tag();
      int bytes = inFlight.run(Long.MAX_VALUE);
      inFlight.drop(bytes);
      listener.arrived(link, bytes);
    }
  }

  private void carry(long end) {
    airtimeBytes = fraction(airtimeBytes) + bitsPerSecond * (end - now) / 8e6;
    while (!waiting.isEmpty()) {
      int link = waiting.tag();
      long crossings = waiting.stamp();
      int bytes = waiting.run(Long.MAX_VALUE);
      waiting.drop(bytes);
      long carried = grant(link, crossings, bytes, end);
      enqueue(passedOver, link, bytes - carried, crossings);
      if (crossings == 2) {
        enqueue(waiting, link, carried, 1);
      } else {
        enqueue(inFlight, link, carried, end + delayMicros);
      }
    }
    RunQueue empty = waiting;
    waiting = passedOver;
    passedOver = empty;
  }

  private long grant(int link, long crossings, long bytes, long end) {
    if (crossings > 0 && airtimeBytes < 1) {
      return 0;
    }
    if (allowanceUntil[link] != end) {
      LinkModel model = links.get(link);
      double earned = model.on(now / slotMicros) ? model.bitsPerSecond() * (end - now) / 8e6 : 0;
      allowance[link] = fraction(allowance[link]) + earned;
      allowanceUntil[link] = end;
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
