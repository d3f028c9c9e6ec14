package eacc.runner.policy.adaptive;

import eacc.runner.policy.Policy;
import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The paper's problem, for what {@link Adaptive} has measured: each path's rate, in packets a
 * second, such that the sum of utilities is highest.
 *
 * <p>Airtime has a price. In small steps, the receiver that gains most after that price takes more
 * of its cheapest path that has room. The price is adjusted until the airtime fits the budget.
 */
final class Allocation {
  private static final int MOST_TRIES = 20;

  /** Airtime within this share of the budget fits it. */
  private static final double CLOSE = 0.001;

  /** Steps, as shares of a receiver's rate: while the price is sought, and for the result. */
  private static final double COARSE = 0.08;

  private static final double FINE = 0.008;

  /** A swap must save this share of the airtime, since the costs are only estimates. */
  private static final double SWAP_SAVES = 0.05;

  private static final double TINY = Rooms.TINY;

  /** Room made on a path, by moving another receiver's packets from a rival path to elsewhere. */
  private record Swap(int path, int from, int to) {}

  private final PolicyContext context;
  private final SourceView source;
  private final DeviceEstimate[] devices;
  private final double fairness;
  private final Paths paths;

  /** For each flow, its paths, the cheapest first. */
  private final int[][] byCost;

  private final double[] rates;
  private final double[] price;
  private final double[] airtime;
  private final double[] totals;

  /** The totals of the round before, which set the size of a step. */
  private final double[] earlier;

  private final int[] cheapest;

  /** Each receiver's next step. They hold until a path opens, closes or fills up. */
  private final @Nullable Swap[] swaps;

  private final double[] marginalCosts;
  private boolean outdated;

  private final Rooms rooms;
  private final Streams streams;
  private final boolean[] usable;
  private final double[] weights;

  /** The rate at which a receiver of weight 1 stops on a path of cost 1. It sets the price. */
  private double level;

  private boolean budgetBinds = true;

  Allocation(
      PolicyContext context,
      SourceView source,
      Paths paths,
      DeviceEstimate[] devices,
      Bursts bursts) {
    this.context = context;
    this.source = source;
    this.paths = paths;
    this.devices = devices;
    fairness = Math.max(0.1, context.parameters().fairness());
    weights = new double[source.flows()];
    byCost = new int[source.flows()][];
    for (int flow = 0; flow < weights.length; flow++) {
      weights[flow] = source.weight(flow);
      byCost[flow] = paths.of(flow);
    }
    rates = new double[source.paths()];
    usable = new boolean[rates.length];
    price = new double[rates.length];
    airtime = new double[rates.length];
    totals = new double[source.flows()];
    earlier = new double[source.flows()];
    cheapest = new int[source.flows()];
    swaps = new Swap[source.flows()];
    marginalCosts = new double[source.flows()];
    rooms = new Rooms(source, devices, bursts);
    streams = new Streams(source, devices.length);
    takeStock();
  }

  /** Notes which devices are still there. */
  void takeStock() {
    for (DeviceEstimate device : devices) {
      device.present = false;
    }
    for (int path = 0; path < rates.length; path++) {
      if (source.open(path)) {
        devices[source.device(path)].present = true;
        devices[context.receiver(source.flow(path))].present = true;
      }
    }
  }

  double rate(int path) {
    return rates[path] * rooms.scale(source.device(path));
  }

  boolean budgetBinds() {
    return budgetBinds;
  }

  double alpha() {
    return rooms.alpha();
  }

  boolean lumpy() {
    return rooms.lumpy();
  }

  /** The only receiver, if its own download is its cheapest path; otherwise null. */
  @Nullable DeviceEstimate loneReceiver() {
    return totals.length == 1 && paths.direct(0) != Policy.NONE && alpha() >= 1
        ? devices[context.receiver(0)]
        : null;
  }

  /**
   * Chooses by the {@code plausible} costs of the stations, and fits the budget by those {@code
   * expected}.
   */
  void solve(Terms terms, double[] expected, double[] plausible) {
    for (int path = 0; path < rates.length; path++) {
      usable[path] = source.ready(path) && !source.exhausted(source.flow(path));
    }
    System.arraycopy(totals, 0, earlier, 0, totals.length);
    rooms.measure(terms, expected);
    rankPaths(expected, plausible);
    budgetBinds = fill(terms, 0, COARSE) > terms.airtime();
    if (budgetBinds || totals.length > 1) {
      fill(terms, budgetBinds ? findPrice(terms) : 0, FINE);
    }
    streams.gather(rates, price, usable);
    boolean[] helping = new boolean[devices.length];
    for (int path = 0; path < rates.length; path++) {
      helping[source.device(path)] |= !source.direct(path) && rates[path] > TINY;
    }
    rooms.allotted(budgetBinds, helping, terms.correctionSeconds());
  }

  /** The price at which the airtime fits the budget. The search starts from the last round's. */
  private double findPrice(Terms terms) {
    double budget = terms.airtime();
    double low = budget / 1e4;
    double high = budget * 1e2;
    level = Math.max(low, Math.min(high, level));
    for (int i = 0; i < MOST_TRIES; i++) {
      double used = fill(terms, Math.pow(level, -fairness), COARSE);
      if (Math.abs(used - budget) < CLOSE * budget) {
        break;
      }
      low = used > budget ? low : level;
      high = used > budget ? level : high;
      // Airtime is mostly in proportion to the level. Where it is not, the strides grow.
      double guess = level * Math.pow(budget / (used + TINY), i < 2 ? 1 : 1 << (i - 1));
      level = guess > low && guess < high ? guess : Math.sqrt(low * high);
    }
    return Math.pow(level, -fairness);
  }

  private void rankPaths(double[] expected, double[] plausible) {
    for (int path = 0; path < rates.length; path++) {
      airtime[path] = paths.cost(path, expected, alpha());
      // Processing at the helper comes first where it costs the same: it spares the receiver.
      price[path] = paths.cost(path, plausible, alpha()) * (source.relays(path) ? 1.001 : 1);
    }
    for (int[] ranked : byCost) {
      sortByPrice(ranked);
    }
  }

  /** By insertion, since the JDK sorts only boxed numbers by a key. Equals keep their order. */
  private void sortByPrice(int[] ranked) {
    for (int next = 1; next < ranked.length; next++) {
      int path = ranked[next];
      int at = next;
      for (; at > 0 && price[ranked[at - 1]] > price[path]; at--) {
        ranked[at] = ranked[at - 1];
      }
      ranked[at] = path;
    }
  }

  /** Allots all that is worth a price of airtime, and returns the airtime that this takes. */
  private double fill(Terms terms, double airtimePrice, double step) {
    Arrays.fill(rates, 0);
    Arrays.fill(totals, 0);
    Arrays.fill(cheapest, 0);
    outdated = true;
    rooms.reset();
    boolean more =
        (loneReceiver() == null && terms.othersSeconds() == 0) || allotOwnDownloads(terms);
    while (more && advance(airtimePrice, totals.length == 1 ? Double.POSITIVE_INFINITY : step)) {}
    double sum = 0;
    for (int path = 0; path < rates.length; path++) {
      sum += rates[path] * airtime[path];
    }
    return sum;
  }

  /**
   * Whatever the budget, the receivers' own downloads go on as if they had no helpers: that of a
   * lone receiver, and all beside another user's queue. Returns whether helpers may join.
   */
  private boolean allotOwnDownloads(Terms terms) {
    for (int flow = 0; flow < totals.length; flow++) {
      int path = paths.direct(flow);
      if (path != Policy.NONE) {
        add(path, Math.max(0, room(path)));
      }
    }
    // A lone receiver that leaves room on its link has nothing more to find out about it.
    return !terms.helpersPaused()
        || (terms.othersSeconds() == 0 && totals[0] < rooms.ofLink(context.receiver(0)) - TINY);
  }

  /** Gives one step to the receiver that gains most from it. Returns false if none gains. */
  private boolean advance(double airtimePrice, double step) {
    int best = Policy.NONE;
    double bestGain = 0;
    double bestPrice = 0;
    for (int flow = 0; flow < totals.length; flow++) {
      if (outdated) {
        swaps[flow] = swap(flow);
        marginalCosts[flow] = marginalCost(flow, swaps[flow]);
      }
      double cost = airtimePrice * marginalCosts[flow];
      double rate = totals[flow] + 1;
      double marginal = weights[flow] / (fairness == 1 ? rate : Math.pow(rate, fairness));
      if (marginal * (1 - TINY) > cost && marginal - cost > bestGain) {
        best = flow;
        bestGain = marginal - cost;
        bestPrice = cost;
      }
    }
    outdated = false;
    if (best == Policy.NONE) {
      return false;
    }
    double ratio = weights[best] / bestPrice;
    double wanted = (fairness == 1 ? ratio : Math.pow(ratio, 1 / fairness)) - totals[best] - 1;
    double amount = Math.min(wanted, step * (Math.max(totals[best], earlier[best]) + 20));
    Swap swap = swaps[best];
    if (swap == null) {
      int path = next(best);
      add(path, Math.min(amount, room(path)));
    } else {
      amount = Math.min(amount, room(swap));
      add(swap.from, -amount);
      add(swap.to, amount);
      add(swap.path, amount);
      // What the rival gave up may have opened paths that were full.
      Arrays.fill(cheapest, 0);
      outdated = true;
    }
    return true;
  }

  /** The airtime that a receiver's next packet takes; NaN if it can get no more. */
  private double marginalCost(int flow, @Nullable Swap swap) {
    if (swap != null) {
      return Math.max(0, price[swap.path] - price[swap.from] + price[swap.to]);
    }
    int path = next(flow);
    return path == Policy.NONE ? Double.NaN : price[path];
  }

  /** The cheapest way to make room on a full path, if that costs less than the next free one. */
  private @Nullable Swap swap(int flow) {
    int next = next(flow);
    double least = next == Policy.NONE ? Double.POSITIVE_INFINITY : price[next] * (1 - SWAP_SAVES);
    Swap best = null;
    for (int i = 0; totals.length > 1 && i < cheapest[flow]; i++) {
      int path = byCost[flow][i];
      for (int rival : paths.rivals(path)) {
        int to = usable[path] && rates[rival] > TINY ? next(source.flow(rival)) : Policy.NONE;
        if (to != Policy.NONE && price[path] - price[rival] + price[to] < least) {
          Swap swap = new Swap(path, rival, to);
          if (room(swap) >= TINY) {
            best = swap;
            least = price[path] - price[rival] + price[to];
          }
        }
      }
    }
    return best;
  }

  /** How much a swap can move: until the rival has nothing left, or a path is full. */
  private double room(Swap swap) {
    return Math.min(
        rates[swap.from],
        rooms.left(
            new int[] {source.device(swap.path), source.device(swap.to), source.device(swap.from)},
            new int[] {
              paths.processor(swap.path), paths.processor(swap.to), paths.processor(swap.from)
            }));
  }

  /** A receiver's cheapest path that has room. */
  private int next(int flow) {
    int[] ranked = byCost[flow];
    while (cheapest[flow] < ranked.length && room(ranked[cheapest[flow]]) < TINY) {
      cheapest[flow]++;
    }
    return cheapest[flow] < ranked.length ? ranked[cheapest[flow]] : Policy.NONE;
  }

  private double room(int path) {
    return usable[path] ? rooms.left(source.device(path), paths.processor(path)) : 0;
  }

  private void add(int path, double rate) {
    boolean opened = rates[path] <= TINY;
    rates[path] += rate;
    totals[source.flow(path)] += rate;
    boolean filled = rooms.take(source.device(path), paths.processor(path), rate);
    outdated |= opened || filled || rates[path] <= TINY;
  }
}
