package eacc.analysis.simulator.optimum;

import static eacc.analysis.simulator.optimum.AlikeDevices.BITS_PER_UNIT;

import eacc.analysis.model.Battery;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Presence;
import eacc.analysis.model.Rate;
import eacc.analysis.model.RateTrace;
import eacc.analysis.model.Testbed;
import eacc.analysis.model.TrialSpecs;
import eacc.analysis.simulator.channel.RadioRates;
import eacc.runner.plugin.Policies;
import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.RateSteps;
import eacc.runner.trial.TrialSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads what a condition's channel and devices can do between two events, in the solver's unit. */
final class Capacities {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /** In a shared queue, TCP can give one connection this many times the rate of another. */
  private static final double UNEVEN = 2;

  private final Condition condition;
  private final Testbed testbed;
  private final double alpha;
  private final Problem problem;
  private final Duration from;
  private final Duration to;
  private final List<Event> past;
  private final RadioRates radios;
  private final TrialSpec spec;
  private final boolean displacing;

  Capacities(Problem problem, Duration from, Duration to) {
    this(problem, from, to, false);
  }

  private Capacities(Problem problem, Duration from, Duration to, boolean displacing) {
    this.displacing = displacing;
    this.problem = problem;
    this.from = from;
    this.to = to;
    this.condition = problem.condition();
    this.testbed = condition.testbed();
    this.alpha = problem.alpha();
    this.past =
        Presence.written(condition.events()).stream()
            .filter(event -> event.at().compareTo(from) <= 0)
            .toList();
    spec = TrialSpecs.of(condition, 0);
    radios = new RadioRates(testbed, true);
    past.forEach(radios::apply);
  }

  /**
   * The most that the group has while it holds another user's download below its rate; empty if
   * there is none. The whole channel may then be the group's. But connections take turns, so none
   * of its downloads is much faster than the one that it holds back.
   */
  Optional<Capacities> displacing() {
    return radios.background() > 0
        ? Optional.of(new Capacities(problem, from, to, true))
        : Optional.empty();
  }

  Condition condition() {
    return condition;
  }

  Testbed testbed() {
    return testbed;
  }

  double alpha() {
    return alpha;
  }

  boolean relaying() {
    return problem.relaying();
  }

  boolean relaysFreely() {
    return relaying() && Policies.relaysFreely(condition.policy());
  }

  /**
   * What another user leaves of the channel's rate. Between virtual devices an unshaped channel is
   * no limit.
   */
  double channel() throws NoOptimumException {
    Rate rate = testbed.network().knownRate();
    if (rate == null && !testbed.allVirtual()) {
      throw unknown("the channel's rate", "network.rate");
    }
    if (rate != null && radios.background() >= rate.bitsPerSecond()) {
      throw new NoOptimumException(
          "the background download takes what it can, so the group's share depends on the policy");
    }
    double taken = displacing ? 0 : radios.background();
    return rate == null ? UNLIMITED : (rate.bitsPerSecond() - taken) / BITS_PER_UNIT;
  }

  /** What the cellular links share. */
  double cell() {
    return radios.cell() / BITS_PER_UNIT;
  }

  /** The receivers and helpers that are there, and have charge. */
  List<AlikeDevices> peers() throws NoOptimumException {
    Map<AlikeDevices.Traits, List<Device>> kinds = new LinkedHashMap<>();
    String owner = testbed.owner();
    // The owner passes on all help, and under Wi-Fi Direct every download too.
    boolean ownerOff = empty(testbed.device(owner));
    if (gone(testbed.source())
        || (ownerOff && testbed.network().scenario() == Network.Scenario.WIFI_DIRECT)) {
      return List.of();
    }
    for (Device device : testbed.devices()) {
      boolean useful = ownerOff ? device.role().receives() : device.role() != Device.Role.SOURCE;
      if (useful && !gone(device)) {
        Device.Role role = ownerOff ? Device.Role.RECEIVER : device.role();
        kinds.computeIfAbsent(traits(device, role, owner), kind -> new ArrayList<>()).add(device);
      }
    }
    return kinds.entrySet().stream().map(e -> new AlikeDevices(e.getKey(), e.getValue())).toList();
  }

  private AlikeDevices.Traits traits(Device device, Device.Role role, String owner)
      throws NoOptimumException {
    boolean owns = device.name().equals(owner);
    double downloadAirtime = radios.load(testbed.source(), device);
    double ownerAirtime = radios.load(device, testbed.device(owner));
    boolean credited = credits(device, UNLIMITED) > 0;
    boolean downloads = device.link().present() && (credited || (relaysFreely() && role.helps()));
    boolean processes = credited && (downloads || (relaying() && device.role().receives()));
    double link = downloads ? Math.min(link(device), turn(downloadAirtime)) : 0;
    double availability = downloads ? testbed.availability(testbed.source(), device) : 1;
    double ceiling = 0;
    double credits = UNLIMITED;
    if (processes) {
      double compute = compute(device);
      ceiling = Math.min(compute, credits(device, compute) / alpha);
      if (relaying() && !relaysFreely() && role.helps()) {
        credits = credits(device, compute);
      }
      requireLastingCharge(
          device,
          compute,
          relaying() && device.role().receives()
              ? ceiling
              : Math.min(ceiling, link * availability));
    }
    return new AlikeDevices.Traits(
        role,
        owns,
        role.helps() && condition.audience().contains(device.name()),
        device.weight(),
        ceiling,
        credits,
        link,
        availability,
        downloadAirtime,
        ownerAirtime);
  }

  /** The most that a download of this load on the channel gets by taking turns. */
  private double turn(double load) {
    if (!displacing || load == 0) {
      return UNLIMITED;
    }
    boolean shared = testbed.network().queues() == Network.Queues.SHARED;
    return (shared ? UNEVEN : 1) * radios.background() / BITS_PER_UNIT;
  }

  /** The mean of what a trace offers in this span, over the seeds. */
  private double offered(
      RateTrace trace, LongUnaryOperator startOfSeed, LongToDoubleFunction bitsBy) {
    if (trace.randomStart() && problem.seeds().isEmpty()) {
      return trace.times().meanRate().bitsPerSecond();
    }
    long first = from.toNanos() / 1000;
    long last = to.toNanos() / 1000;
    return (trace.randomStart() ? problem.seeds() : List.of(0L))
        .stream()
            .mapToLong(startOfSeed::applyAsLong)
            .mapToDouble(
                start -> bitsBy.applyAsDouble(start + last) - bitsBy.applyAsDouble(start + first))
            .map(bits -> 1e6 * bits / (last - first))
            .average()
            .orElseThrow();
  }

  double link(Device device) throws NoOptimumException {
    RateTrace trace = device.link().trace();
    if (trace != null) {
      return offered(
              trace,
              seed -> trace.startMicros(device.name(), seed),
              micros -> 8.0 * trace.times().bytesBetween(0, micros))
          / BITS_PER_UNIT;
    }
    Rate rate = binding(device.link().rate(), device.link().measuredRate());
    boolean cellular = testbed.network().scenario() == Network.Scenario.CELLULAR;
    if (rate == null && cellular && !testbed.allVirtual() && Double.isInfinite(cell())) {
      throw unknown("the rate of " + device.name() + "'s cellular link", "its link");
    }
    return Math.min(rate == null ? UNLIMITED : rate.bitsPerSecond() / BITS_PER_UNIT, cell());
  }

  double compute(Device device) throws NoOptimumException {
    Rate paced = device.compute().forWorkload(condition.workload());
    RateTrace trace = device.compute().traceFor(condition.workload());
    if (trace != null) {
      RateSteps steps = trace.times().steps();
      double mean =
          offered(
              trace,
              seed -> trace.computeStartMicros(device.name(), seed),
              micros -> steps.bitsBy((double) micros));
      // At no rate at all, a bit would cost infinite energy.
      paced = new Rate(Math.max(1, mean));
    }
    for (Event event : eventsOf(device)) {
      if (event.compute() != null) {
        paced = event.compute();
      }
    }
    Rate rate = binding(paced, device.measuredCompute().forWorkload(condition.workload()));
    if (rate == null) {
      throw unknown(
          device.name() + "'s processing rate for " + condition.workload(), "its compute");
    }
    return rate.bitsPerSecond() / BITS_PER_UNIT;
  }

  /** The output that a device's energy rule allows. */
  private double credits(Device device, double compute) throws NoOptimumException {
    Battery battery = device.battery();
    Double level = level(device);
    if (level == null && battery.rule().horizonSeconds() != null) {
      throw new NoOptimumException(
          device.name() + "'s energy budget depends on a battery level that is unknown");
    }
    double joulesPerBit = battery.power().joulesPerOutputBit(compute * BITS_PER_UNIT, alpha);
    double radioWatts = radioWatts(device) * (1 - regained(battery.rule()));
    return battery
            .rule()
            .creditRate(level == null ? 100 : level, 0, battery.power(), radioWatts, joulesPerBit)
        / BITS_PER_UNIT;
  }

  private double radioWatts(Device device) {
    return spec.radioWatts(testbed.devices().indexOf(device));
  }

  /**
   * A budget sets aside the radios' full power, and spreads what they leave unused over the time
   * that remains. This is the mean share that comes back during the trial, if they use none.
   */
  private double regained(EnergyRule rule) {
    Double horizon = rule.horizonSeconds();
    double used = horizon == null ? 1 : condition.duration().toNanos() / 1e9 / horizon;
    return used >= 1 ? 1 : 1 + (1 - used) / used * Math.log1p(-used);
  }

  /** A modelled battery that crosses its threshold does so at a moment that the policy decides. */
  private void requireLastingCharge(Device device, double compute, double ceiling)
      throws NoOptimumException {
    Double level = level(device);
    if (level == null || !device.access().virtual()) {
      return;
    }
    Battery battery = device.battery();
    Rate channel = testbed.network().knownRate();
    boolean onChannel = channel != null && testbed.crossings(testbed.source(), device) > 0;
    double inputBits =
        channel != null && onChannel
            ? Math.min(ceiling * BITS_PER_UNIT, channel.bitsPerSecond())
            : ceiling * BITS_PER_UNIT;
    double watts =
        battery.power().idleWatts()
            + radioWatts(device)
            + inputBits
                * alpha
                * battery.power().joulesPerOutputBit(compute * BITS_PER_UNIT, alpha);
    double joules = watts * condition.duration().toNanos() / 1e9;
    if (level - 100 * joules / battery.power().capacityJoules()
        < battery.rule().thresholdPercent()) {
      String drains =
          device.name() + "'s battery can drain until it earns no credits during the trial";
      throw new NoOptimumException(
          Endurance.obstacle(condition)
              .map(
                  why ->
                      why + ", so there is no bound on what the batteries deliver, and " + drains)
              .orElse(drains));
    }
  }

  private @Nullable Double level(Device device) {
    Double level = device.battery().percent();
    if (level == null && device.access().virtual()) {
      level = 100.0;
    }
    for (Event event : eventsOf(device)) {
      if (event.batteryPercent() != null) {
        level = event.batteryPercent();
      }
    }
    return level;
  }

  private boolean gone(Device device) {
    return empty(device) || Presence.absent(past, device.name());
  }

  private boolean empty(Device device) {
    Double level = level(device);
    return level != null && level <= 0;
  }

  private List<Event> eventsOf(Device device) {
    return past.stream().filter(event -> event.device().equals(device.name())).toList();
  }

  /** A setting comes before a measurement, as it does in the simulator. */
  private static @Nullable Rate binding(@Nullable Rate set, @Nullable Rate measured) {
    return set == null ? measured : set;
  }

  private static NoOptimumException unknown(String what, String setting) {
    return new NoOptimumException(what + " is unknown; run eacc calibrate, or set " + setting);
  }
}
