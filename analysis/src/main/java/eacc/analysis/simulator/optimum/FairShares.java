package eacc.analysis.simulator.optimum;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Maximises the sum of w g(y), where g'(y) = y^-fairness, over a region.
 *
 * <p>Each round replaces g by chords around the current rates and solves that linear program. The
 * chords shorten whenever the answer lies well inside them, until their slopes are g' to 0.01 %.
 */
final class FairShares {
  /** Chords on each side of a rate. */
  private static final int REACH = 4;

  private static final double FINEST_STEP = 5e-5;

  /** Slopes this far below the steepest drown in its rounding, and get a pass of their own. */
  private static final double FAINT = 1e-3;

  /** A rate of 1 bit/s, below which no more digits are sought. */
  private static final double NEGLIGIBLE = AlikeDevices.PER_MBPS / 1e6;

  private final Region region;
  private final List<AlikeDevices> receivers;
  private final double fairness;
  private final double[] rates;
  private final boolean[] settled;

  private FairShares(Region region, double fairness) {
    this.region = region;
    this.receivers = region.receivers();
    this.fairness = fairness;
    this.rates = new double[receivers.size()];
    this.settled = new boolean[receivers.size()];
  }

  /** Each receiver's share by its name, in Mbps of output. */
  static Map<String, Double> of(Capacities capacities) throws NoOptimumException {
    FairShares solver =
        new FairShares(new Region(capacities), capacities.condition().parameters().fairness());
    solver.solve();
    Map<String, Double> shares = new HashMap<>();
    capacities.testbed().receivers().forEach(receiver -> shares.put(receiver.name(), 0.0));
    for (int k = 0; k < solver.rates.length; k++) {
      AlikeDevices alike = solver.receivers.get(k);
      double mbps = capacities.alpha() * solver.rates[k] / alike.count() / AlikeDevices.PER_MBPS;
      alike.devices().forEach(receiver -> shares.put(receiver.name(), mbps));
    }
    return shares;
  }

  /** Finds the total input rate of each group of receivers. */
  private void solve() throws NoOptimumException {
    if (rates.length > 0) {
      double equal = region.highestMultiple(receiver -> 1);
      Arrays.setAll(rates, k -> equal * receivers.get(k).count());
    }
    if (rates.length > 1) {
      if (fairness <= 0) {
        throw new NoOptimumException("with a fairness of 0, many splits are equally good");
      }
      while (Double.isFinite(steepest())) {
        settleSteepest();
      }
    }
  }

  private void settleSteepest() throws NoOptimumException {
    double step = 0.25 / Math.max(1, fairness / 4);
    while (true) {
      if (improve(step)) {
        if (step < FINEST_STEP) {
          break;
        }
        step /= REACH;
      }
    }
    double steepest = steepest();
    for (int k = 0; k < rates.length; k++) {
      settled[k] |= logSlope(k, rates[k]) >= steepest + Math.log(FAINT);
    }
  }

  /** Moves to the best point on the chords, and returns whether that is clear of their ends. */
  private boolean improve(double step) throws NoOptimumException {
    LinearProgram program = region.constraints();
    int first = program.columns();
    double steepest = steepest();
    double[] floors = new double[rates.length];
    for (int k = 0; k < rates.length; k++) {
      floors[k] = settled[k] ? rates[k] * (1 - 1e-8) : rates[k] * Math.exp(-REACH * step);
      program.limit(k, -floors[k]);
      if (!settled[k]) {
        addChords(program, k, floors[k], step, steepest);
      }
    }
    List<Double> values = region.solve(program, Math.max(1e-6, step * step / 10)).values();
    boolean inside = true;
    int column = first;
    for (int k = 0; k < rates.length; k++) {
      if (!settled[k]) {
        double rate = floors[k];
        for (int j = 0; j < 2 * REACH; j++) {
          rate += values.get(column++);
        }
        boolean faint = logSlope(k, rate) < steepest + 2 * Math.log(FAINT);
        inside &=
            faint
                || rate < NEGLIGIBLE
                || Math.abs(Math.log(rate / rates[k])) < (REACH - 0.5) * step;
        rates[k] = Math.max(rate, Math.min(rates[k], NEGLIGIBLE / 2));
      }
    }
    return inside;
  }

  /** Adds a column for each mix of the floor with a higher breakpoint; one row limits the mix. */
  private void addChords(LinearProgram program, int k, double floor, double step, double steepest) {
    double width = floor * Math.expm1(2 * REACH * step);
    int mix = program.row(width);
    double gain = 0;
    for (int j = 1; j <= 2 * REACH; j++) {
      double from = floor * Math.exp((j - 1) * step);
      gain += Math.exp(logSlope(k, from * Math.exp(step / 2)) - steepest) * from * Math.expm1(step);
      double length = floor * Math.expm1(j * step);
      program.column(gain / length / step).use(k, 1).use(mix, width / length);
    }
  }

  /** The highest {@link #logSlope} among the unsettled receivers. */
  private double steepest() {
    double steepest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < rates.length; k++) {
      if (!settled[k]) {
        steepest = Math.max(steepest, logSlope(k, rates[k]));
      }
    }
    return steepest;
  }

  /** The logarithm of w g'(y), since a high fairness would overflow the slope itself. */
  private double logSlope(int k, double total) {
    AlikeDevices peers = receivers.get(k);
    return Math.log(peers.traits().weight()) - fairness * Math.log(total / peers.count());
  }
}
