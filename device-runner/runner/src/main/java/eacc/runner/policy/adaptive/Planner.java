package eacc.runner.policy.adaptive;

import eacc.runner.policy.PolicyContext;
import eacc.runner.trial.Seeds;
import org.jspecify.annotations.Nullable;

/** What {@link Adaptive}'s source does once a round: learn from the counters, and allot anew. */
final class Planner {
  /** An error is made good over this many rounds, and longer on a network with delay. */
  private static final double CORRECTION_ROUNDS = 4.1;

  /** A capacity below this many times a link's rate may be that link's limit. */
  private static final double LITTLE_MORE = 1.15;

  /** A receiver's draw holds this long, since the standing queue evens out shorter changes. */
  private static final int RECEIVER_ROUNDS = 2;

  private final PolicyContext context;
  private final Stations stations;
  private final DeviceEstimate[] devices;
  private final Allocation allocation;
  private final AirtimeCosts costs;
  private final Traffic traffic;
  private final AirtimeBudget budget;
  private final OthersQueue others = new OthersQueue();
  private final HelpAudit audit = new HelpAudit();
  private final double[] plausible;
  private final double[] draws;
  private Hypotheses hypotheses;

  /** The share of recent rounds in which the channel was full. */
  private double fullness;

  private boolean recentlyFull;
  private boolean cut;

  Planner(
      PolicyContext context,
      Stations stations,
      Paths paths,
      DeviceEstimate[] devices,
      Allocation allocation,
      Bursts bursts) {
    this.context = context;
    this.stations = stations;
    this.devices = devices;
    this.allocation = allocation;
    hypotheses = new Hypotheses(stations, devices);
    costs = new AirtimeCosts(stations, devices);
    traffic = new Traffic(stations, paths, devices, costs.expected(), bursts);
    budget = new AirtimeBudget(bursts);
    plausible = new double[stations.count()];
    draws = new double[stations.count()];
  }

  void closeRound(long round) {
    allocation.takeStock();
    boolean counted = true;
    double latency = 0;
    for (DeviceEstimate device : devices) {
      if (device.present) {
        counted &= device.read(round) || !device.receives;
        latency = Math.max(latency, device.transitSeconds());
      }
    }
    DeviceEstimate lone = allocation.loneReceiver();
    learn(counted, lone);
    double correction = CORRECTION_ROUNDS * DeviceEstimate.ROUND + 4 * latency;
    double airtime =
        budget.next(
            traffic, costs.capacity(), allocation.budgetBinds(), others.seconds(), correction);
    cut = airtime < traffic.load;
    boolean paused =
        besideOthers()
            ? others.slowsReceivers()
            : lone != null && lone.onChannel() && audit.paused();
    drawCosts(round);
    context.measure("network-queueing-ms", 1000 * traffic.queueing());
    allocation.solve(
        new Terms(Math.max(1, airtime), correction, others.seconds(), paused),
        costs.expected(),
        plausible);
  }

  boolean recentlyFull() {
    return recentlyFull;
  }

  /** Whether another user's download fills a queue that the source's packets share. */
  boolean besideOthers() {
    return others.seconds() > 0;
  }

  /** Learns the stations' costs, the links' limits, and whether helpers help. */
  private void learn(boolean counted, @Nullable DeviceEstimate lone) {
    double helped = lone == null ? 0 : lone.helped();
    traffic.count(allocation.alpha(), recentlyFull);
    for (DeviceEstimate device : devices) {
      if (device.present && device.reported) {
        device.link.measure();
      }
    }
    boolean wasAlone = !besideOthers();
    others.observe(devices, traffic, lone == null || lone.processor.full(), cut);
    // Behind another user's queue, what arrives says nothing of costs or limits. Neither did it in
    // the rounds that it took to notice.
    hypotheses = wasAlone && besideOthers() ? new Hypotheses(stations, devices) : hypotheses;
    // Nor does a round in which large results cross in lumps.
    boolean full = besideOthers() || (!allocation.lumpy() && hypotheses.learn(traffic, counted));
    if (!besideOthers()) {
      tryLimits(full);
    }
    if (lone != null && lone.onChannel() && lone.reported) {
      follow(audit.observe(lone, helped, offeredToHelpers()), lone);
    }
    costs.blend(hypotheses, traffic);
    traffic.price();
    adoptLimits();
    fullness += ((full ? 1 : 0) - fullness) / 10;
    recentlyFull = fullness > (recentlyFull ? 0.02 : 0.25);
  }

  /** A link whose backlog has long made the channel look full is taken to be at its limit. */
  private void tryLimits(boolean full) {
    for (int device = 0; full && device < devices.length; device++) {
      if (devices[device].onChannel() && devices[device].link.stuckAt() > 0) {
        hypotheses.setLimit(device, devices[device].link.stuckAt());
      }
    }
  }

  private double offeredToHelpers() {
    double offered = 0;
    for (DeviceEstimate device : devices) {
      offered += device.present && !device.receives ? device.offered : 0;
    }
    return offered;
  }

  private void follow(HelpAudit.Verdict verdict, DeviceEstimate lone) {
    if (verdict == HelpAudit.Verdict.PAUSE) {
      hypotheses.forgetLimit(context.receiver(0));
    } else if (verdict != HelpAudit.Verdict.CONTINUE && !besideOthers()) {
      hypotheses.setLimit(context.receiver(0), audit.alone() / lone.outages.availability());
      if (verdict == HelpAudit.Verdict.TRY
          || costs.capacity() < LITTLE_MORE * traffic.cost(lone) * audit.alone()) {
        hypotheses.forgetCapacity();
      }
    }
  }

  private void adoptLimits() {
    Hypothesis best = hypotheses.likeliest();
    for (int i = 0; i < devices.length; i++) {
      if (devices[i].onChannel()
          && devices[i].link.adopt(best.limit(i), best.held(i), allocation.budgetBinds())) {
        hypotheses.forgetLimit(i);
      }
    }
  }

  private void drawCosts(long round) {
    for (int station = 0; station < draws.length; station++) {
      // Each draw is followed by its opposite, so that exploring favours nobody.
      long turn = round / (devices[stations.device(station)].receives ? RECEIVER_ROUNDS : 1);
      boolean up = Seeds.uniform(Seeds.draw(context.seed(), station), turn / 2) < 0.5;
      draws[station] = up == (turn % 2 == 0) ? 1 : -1;
    }
    costs.plausible(hypotheses.exposure(), draws, plausible);
  }
}
