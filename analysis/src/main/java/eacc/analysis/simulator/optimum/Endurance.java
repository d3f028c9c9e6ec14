package eacc.analysis.simulator.optimum;

import static eacc.analysis.simulator.optimum.AlikeDevices.PER_MBPS;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Testbed;
import eacc.analysis.model.TrialSpecs;
import eacc.analysis.simulator.channel.RadioRates;
import eacc.analysis.simulator.optimum.LinearProgram.Column;
import eacc.runner.trial.EnergyRule;
import eacc.runner.trial.PowerModel;
import eacc.runner.trial.TrialSpec;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The most that modelled batteries can deliver in a trial, to all receivers together.
 *
 * <p>It is a linear program over totals: megabits of input, seconds and joules. Each device works
 * for a time of its own, in which its processor, link and cap limit it, and in which it may spend
 * only the charge above its rule's floor. Passing results on and receiving them may use the rest.
 *
 * <p>A radio is charged for its transfers and not for its tails, since a policy could gather its
 * traffic into a few long bursts. One that sends steadily therefore stays below this bound.
 */
public final class Endurance {
  /**
   * What the program knows of a device. Rates are in Mbps, and costs in joules for each megabit.
   *
   * @param spareJoules the charge above the level at which its rule stops it
   * @param downloadLoad the airtime of a download, in crossings at the channel's rate
   * @param ownerLoad likewise of a transfer between it and the group's owner
   */
  private record Traits(
      Device.Role role,
      double compute,
      double link,
      double cap,
      double joules,
      double spareJoules,
      double idleWatts,
      double processingCost,
      double downloadCost,
      double wifiCost,
      double downloadLoad,
      double ownerLoad) {}

  private final Capacities capacities;
  private final Testbed testbed;
  private final TrialSpec spec;
  private final RadioRates radios;
  private final double seconds;
  private final double alpha;
  private final LinearProgram program = new LinearProgram();
  private final int results = program.row(0);
  private final int raw = program.row(0);
  private final int delivered = program.row(0);

  /** Each of these is a share of the trial's time, and unused if nothing limits it. */
  private final int channel;

  private final int cell;

  private Endurance(Problem problem) {
    Condition condition = problem.condition();
    capacities = new Capacities(problem, Duration.ZERO, condition.duration());
    testbed = condition.testbed();
    spec = TrialSpecs.of(condition, 0);
    radios = new RadioRates(testbed, true);
    seconds = condition.duration().toNanos() / 1e9;
    alpha = problem.alpha();
    channel = program.row(seconds);
    cell = program.row(seconds);
  }

  /**
   * Returns 10^6 bytes of processed output; NaN if a rate is unknown, or events or traces change
   * the testbed.
   *
   * @param relaying whether helpers may also pass packets on unprocessed
   */
  public static double megabytes(Condition condition, double alpha, boolean relaying) {
    if (obstacle(condition).isPresent() || !(alpha > 0 && Double.isFinite(alpha))) {
      return Double.NaN;
    }
    try {
      return new Endurance(new Problem(condition, alpha, List.of(), relaying)).solve();
    } catch (NoOptimumException e) {
      return Double.NaN;
    }
  }

  /** What in a condition leaves its batteries without this bound, for the user. */
  static Optional<String> obstacle(Condition condition) {
    for (Device device : condition.testbed().devices()) {
      if (device.link().trace() != null
          || device.compute().traceFor(condition.workload()) != null) {
        return Optional.of(device.name() + " follows a trace");
      }
    }
    if (condition.scripted()) {
      return Optional.of("events change the testbed");
    } else if (!condition.audience().isEmpty()) {
      return Optional.of("receivers share their results");
    } else if (condition.hasTasks()) {
      return Optional.of("receivers have tasks");
    }
    return Optional.empty();
  }

  private double solve() throws NoOptimumException {
    Map<Traits, Integer> counts = new LinkedHashMap<>();
    for (int node = 0; node < spec.nodes().size(); node++) {
      if (node != spec.source()) {
        counts.merge(traits(node), 1, Integer::sum);
      }
    }
    counts.forEach(this::add);
    program.column(1).use(delivered, 1);
    return alpha * program.solve().values().get(program.columns() - 1) / 8;
  }

  private Traits traits(int node) throws NoOptimumException {
    Device device = testbed.devices().get(node);
    Device source = testbed.source();
    PowerModel power = device.battery().power();
    EnergyRule rule = device.battery().rule();
    double level = Objects.requireNonNullElse(device.battery().percent(), 100.0);
    double floor =
        Math.max(
            rule.thresholdPercent(), rule.horizonSeconds() == null ? 0 : rule.reservePercent());
    if (capacities.relaysFreely() && device.role().helps()) {
      floor = 0;
    }
    double compute = capacities.compute(device) / PER_MBPS;
    double link = capacities.link(device) / PER_MBPS * testbed.availability(source, device);
    double perBit = 1e6 * power.radioJoulesPerBit();
    double wifi = 1e6 * power.wifi().activeWatts() / spec.nodes().get(node).wifiBitsPerSecond();
    double download = wifi;
    if (spec.cellular(spec.source(), node)) {
      download =
          1e6 * power.cellular().activeWatts() / spec.radioBitsPerSecond(spec.source(), node);
    }
    return new Traits(
        device.role(),
        compute,
        device.link().present() ? link : 0,
        Objects.requireNonNullElse(rule.capBitsPerSecond(), Double.POSITIVE_INFINITY) / 1e6,
        power.capacityJoules() * level / 100,
        power.capacityJoules() * Math.max(0, level - floor) / 100,
        power.idleWatts(),
        power.processorWatts() / compute,
        download + perBit,
        wifi + perBit,
        radios.load(source, device),
        radios.load(device, testbed.device(testbed.owner())));
  }

  /** The rows of devices that are alike. The first four are in seconds. */
  private final class Rows {
    final Traits traits;
    final int processor = program.row(0);
    final int link = program.row(0);
    final int credits = program.row(0);
    final int time;
    final int spare;
    final int charge;

    Rows(Traits traits, int count) {
      this.traits = traits;
      time = program.row(traits.spareJoules() > 0 ? count * seconds : 0);
      spare = program.row(count * traits.spareJoules());
      charge = program.row(count * traits.joules());
    }

    /** Charges for what must happen before the rule stops the device. */
    Column spend(Column column, double joules) {
      return column.use(spare, joules).use(charge, joules);
    }

    Column download() {
      Column column = program.column(0).use(link, 1 / traits.link());
      column.use(cell, 1e6 / radios.cell());
      return spend(occupy(column, traits.downloadLoad()), traits.downloadCost());
    }

    Column process(Column column) {
      column.use(processor, 1 / traits.compute()).use(credits, alpha / traits.cap());
      return spend(column, traits.processingCost());
    }

    /** Charges for sending or receiving so many megabits within the group. */
    Column transfer(Column column, double size) {
      return occupy(column, size * traits.ownerLoad()).use(charge, size * traits.wifiCost());
    }

    private Column occupy(Column column, double load) {
      return column.use(channel, 1e6 * load / radios.channel());
    }
  }

  private void add(Traits traits, int count) {
    if (traits.joules() == 0) {
      return;
    }
    Rows rows = new Rows(traits, count);
    Column working = program.column(0).use(rows.time, 1);
    working.use(rows.processor, -1).use(rows.link, -1).use(rows.credits, -1);
    rows.spend(working, traits.idleWatts());

    if (traits.role().receives()) {
      rows.transfer(program.column(0), alpha).use(results, 1).use(delivered, -1);
      rows.process(rows.transfer(program.column(0), 1)).use(raw, 1).use(delivered, -1);
      if (traits.link() > 0) {
        rows.process(rows.download()).use(delivered, -1);
      }
    }
    if (traits.role().helps() && traits.link() > 0) {
      rows.transfer(rows.process(rows.download()), alpha).use(results, -1);
      if (capacities.relaying()) {
        Column relayed = rows.transfer(rows.download(), 1).use(raw, -1);
        relayed.use(rows.credits, capacities.relaysFreely() ? 0 : 1 / traits.cap());
      }
    }
  }
}
