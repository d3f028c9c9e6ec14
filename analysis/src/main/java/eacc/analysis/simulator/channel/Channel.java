package eacc.analysis.simulator.channel;

import eacc.analysis.model.Background;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Testbed;
import eacc.analysis.model.TrialSpecs;
import eacc.runner.engine.RunQueue;
import eacc.runner.log.LogEntry;
import eacc.runner.trial.TrialSpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * A trial's links, and the airtime that they share. It moves from event to event, so what arrives
 * when does not depend on how often it is advanced. Use from one thread.
 *
 * <p>Bytes pass a link's own limit ({@link Shaper}), wait for its window ({@link TcpStream}) and
 * then in a {@link Transmitter}, cross in turns ({@link Spectrum}), and arrive after the network's
 * delay.
 */
public final class Channel {
  /** Told of bytes that have reached the far end of a link, in order. */
  public interface Listener {
    void arrived(int link, long bytes);

    /** The same, for bytes that have come back to its near end. */
    default void returned(int link, long bytes) {}
  }

  /** Applies the events that change the channel. */
  private final class Script extends Agenda.Timer {
    private final Queue<Event> events;

    Script(List<Event> all) {
      super(Long.MIN_VALUE);
      events =
          new ArrayDeque<>(
              all.stream()
                  .filter(Event::changesChannel)
                  .sorted(Comparator.comparing(Event::at))
                  .toList());
    }

    void awaitNext() {
      if (!events.isEmpty()) {
        agenda.set(this, events.element().at().toNanos() / 1e3);
      }
    }

    @Override
    protected void fire() {
      double background = rates.background();
      rates.apply(events.remove());
      takeRates();
      if (rates.background() != background) {
        startOtherUser();
      }
      awaitNext();
    }
  }

  private static final long ENDLESS_BYTES = Long.MAX_VALUE / 2;

  private final Testbed testbed;
  private final List<TrialSpec.Link> ends;
  private final RadioRates rates;
  private final Agenda agenda;
  private final Routes routes;
  private final List<Routes.Link> links = new ArrayList<>();
  private final TcpStream overhead;
  private final double[] loads;
  private final long delayMicros;
  private @Nullable TcpStream otherUser;

  /**
   * Runs of bytes that have crossed, tagged with their link (its complement on the way back) and
   * stamped with their time of arrival.
   */
  private final RunQueue inFlight = new RunQueue();

  private Channel(Condition condition, long seed, boolean useMeasured) {
    testbed = condition.testbed();
    ends = TrialSpecs.of(condition, seed).links();
    rates = new RadioRates(testbed, useMeasured);
    delayMicros = testbed.network().delay().toNanos() / 1000;
    agenda = new Agenda(-Background.HEAD_START.toNanos() / 1e3);
    boolean outages =
        ends.stream().anyMatch(link -> testbed.availability(from(link), to(link)) < 1);
    routes = new Routes(testbed, rates, agenda, seed, outages);
    for (TrialSpec.Link link : ends) {
      int number = links.size();
      links.add(
          routes.connect(
              from(link),
              to(link),
              LinkModel.of(testbed, from(link), to(link), seed, useMeasured),
              bytes -> crossed(number, bytes),
              bytes -> crossed(~number, bytes)));
    }
    overhead = routes.overhead();
    loads = new double[links.size()];
    takeRates();
    startOtherUser();
    new Script(condition.events()).awaitNext();
    agenda.advance(0);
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
    return links.get(link).forth().link;
  }

  /** What another user leaves of the capacity just now. A greedy one is taken to leave half. */
  public double spareBitsPerSecond() {
    return Double.isInfinite(rates.background())
        ? rates.channel() / 2
        : rates.channel() - rates.background();
  }

  /** What the cellular links share; may be infinite. */
  public double cellBitsPerSecond() {
    return rates.cell();
  }

  /** The airtime that a link's bytes take just now, in crossings at the channel's rate. */
  public double load(int link) {
    return loads[link];
  }

  /** The time of the next event; {@code MAX_VALUE} if there is none until more is offered. */
  public long nextMicros() {
    long next = (long) Math.ceil(agenda.next());
    return inFlight.isEmpty() ? next : Math.min(next, inFlight.stamp());
  }

  /**
   * Carries bytes until some are due at an end of their link, and returns that time, or {@code
   * limit} if it comes first. Call {@link #advance} with it next.
   */
  public long awaitArrival(long limit) {
    while (inFlight.isEmpty() && agenda.next() <= limit) {
      agenda.fireNext();
    }
    return inFlight.isEmpty() ? limit : Math.min(limit, inFlight.stamp());
  }

  /** Queues one write, at the time of the last {@link #advance}. */
  public void offer(int link, long bytes) {
    links.get(link).forth().write(bytes);
  }

  /**
   * Queues one write that travels back along a link. On the ideal channel it does not wait, and
   * only the {@code messageBytes} among its bytes take airtime.
   */
  public void offerBack(int link, long bytes, long messageBytes) {
    links.get(link).back().write(bytes);
    if (messageBytes > 0) {
      overhead.write(Math.round(messageBytes * loads[link]));
    }
  }

  /** Forgets what a link has not yet sent, because one of its ends has gone. */
  public void close(int link) {
    links.get(link).forth().close();
  }

  /** Carries what the time up to {@code micros} allows. */
  public void advance(long micros, Listener listener) {
    agenda.advance((double) micros);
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

  /** What has been used up to the last {@link #advance}, for the source's log. */
  public List<LogEntry> use() {
    Map<String, Double> airtime = new LinkedHashMap<>();
    for (int link = 0; link < links.size(); link++) {
      Device from = from(ends.get(link));
      Device to = to(ends.get(link));
      if (Double.isFinite(rates.channel()) && testbed.crossings(from, to) > 0) {
        Device user = from.role().supplies() ? to : from;
        airtime.merge(user.name(), links.get(link).airMicros(), Double::sum);
      }
    }
    List<LogEntry> entries = new ArrayList<>(List.of(routes.busy()));
    airtime.forEach((name, micros) -> entries.add(new LogEntry.Airtime(name, Math.round(micros))));
    return entries;
  }

  private void takeRates() {
    for (int link = 0; link < loads.length; link++) {
      loads[link] = rates.load(from(ends.get(link)), to(ends.get(link)));
      routes.takeRates(from(ends.get(link)), to(ends.get(link)), links.get(link));
    }
  }

  /** Ends the other user's download, and starts one at the present rate. */
  private void startOtherUser() {
    if (otherUser != null) {
      otherUser.close();
    }
    if (rates.background() > 0) {
      otherUser = routes.otherUser(rates.background());
      otherUser.write(ENDLESS_BYTES);
    }
  }

  private Device from(TrialSpec.Link link) {
    return testbed.devices().get(link.from());
  }

  private Device to(TrialSpec.Link link) {
    return testbed.devices().get(link.to());
  }

  private void crossed(int tag, long bytes) {
    inFlight.add(tag, 0, bytes, (long) Math.ceil(agenda.now()) + delayMicros);
  }
}
