package eacc.analysis.channel;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import eacc.analysis.model.TrialSpecs;
import eacc.runner.engine.RunQueue;
import eacc.runner.trial.TrialSpec;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;

/**
 * One radio channel and the links that share it. It is a {@link SingleQueue}, unless the condition
 * has queues for each station, a radio with a rate of its own or another user: then senders
 * contend, as in {@link Contention}. Idle airtime is lost. Use from one thread.
 */
public final class Channel {
  /** Told of bytes that have reached the far end of a link, in order. */
  public interface Listener {
    void arrived(int link, long bytes);

    /** The same, for bytes that have come back to its near end. */
    default void returned(int link, long bytes) {}
  }

  private final Testbed testbed;
  private final List<TrialSpec.Link> ends;
  private final List<LinkModel> links;
  private final RadioRates radios;
  private final Mac mac;
  private final Queue<Event> script;
  private final long slotMicros;
  private final long delayMicros;

  /**
   * Runs of bytes that have crossed, tagged with their link (its complement on the way back) and
   * stamped with their time of arrival.
   */
  private final RunQueue inFlight = new RunQueue();

  private final Mac.Exit exit = this::crossed;
  private final double[] loads;
  private final boolean unlimited;
  private long now;

  private Channel(Condition condition, long seed, boolean useMeasured) {
    testbed = condition.testbed();
    ends = TrialSpecs.of(condition, seed).links();
    links = ends.stream().map(link -> LinkModel.of(testbed, link, seed, useMeasured)).toList();
    radios = new RadioRates(testbed, useMeasured);
    script =
        new ArrayDeque<>(
            condition.events().stream()
                .filter(Event::changesChannel)
                .sorted(Comparator.comparing(Event::at))
                .toList());
    slotMicros = condition.parameters().slotMicros();
    delayMicros = testbed.network().delay().toNanos() / 1000;
    boolean contends = testbed.network().model() == Network.Model.WIFI;
    mac =
        contends && Double.isFinite(radios.channel())
            ? new Contention(testbed, ends, links, radios, slotMicros, seed)
            : new SingleQueue(links, radios.channel(), slotMicros);
    unlimited =
        Double.isInfinite(radios.channel())
            && delayMicros == 0
            && links.stream().noneMatch(LinkModel::limited);
    loads = new double[links.size()];
    takeRates();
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
    return radios.channel();
  }

  /** What another user leaves of the capacity just now. A greedy one is taken to leave half. */
  public double spareBitsPerSecond() {
    return Double.isInfinite(radios.background())
        ? radios.channel() / 2
        : radios.channel() - radios.background();
  }

  /** The airtime that a link's bytes take just now, in crossings at the channel's rate. */
  public double load(int link) {
    return loads[link];
  }

  public long delayMicros() {
    return delayMicros;
  }

  /** Whether nothing is ever held back. */
  public boolean unlimited() {
    return unlimited;
  }

  public boolean idle() {
    return mac.idle() && inFlight.isEmpty();
  }

  /** Queues bytes at the time of the last {@link #advance}. */
  public void offer(int link, long bytes) {
    if (bytes > 0) {
      mac.offer(link, bytes);
    }
  }

  /**
   * Queues one write that travels back along a link. On the plain channel, only the {@code
   * messageBytes} among its bytes take airtime.
   */
  public void offerBack(int link, long bytes, long messageBytes) {
    mac.offerBack(link, bytes, messageBytes * loads[link], exit);
  }

  /** Carries what the time up to {@code micros} allows. */
  public void advance(long micros, Listener listener) {
    while (now < micros) {
      while (nextEvent() <= now) {
        radios.apply(script.remove());
        takeRates();
      }
      long from = now;
      now =
          Math.min(
              Math.min(micros, nextEvent()),
              mac.idle() ? micros : (now / slotMicros + 1) * slotMicros);
      mac.carry(from, now, exit);
    }
    while (!inFlight.isEmpty() && inFlight.stamp() <= micros) {
      int link = inFlight.tag();
      int bytes = inFlight.run(Long.MAX_VALUE);
      inFlight.drop(bytes);
      if (link >= 0) {
        listener.arrived(link, bytes);
      } else {
        listener.returned(~link, bytes);
      }
    }
  }

  private long nextEvent() {
    return script.isEmpty() ? Long.MAX_VALUE : script.element().at().toNanos() / 1000;
  }

  private void takeRates() {
    List<Device> devices = testbed.devices();
    Arrays.setAll(
        loads,
        link -> radios.load(devices.get(ends.get(link).from()), devices.get(ends.get(link).to())));
    if (mac instanceof Contention contention) {
      contention.takeRates();
    }
  }

  private void crossed(int link, boolean back, long bytes) {
    inFlight.add(back ? ~link : link, 0, bytes, now + delayMicros);
  }
}
