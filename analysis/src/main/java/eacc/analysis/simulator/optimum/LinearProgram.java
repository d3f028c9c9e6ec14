package eacc.analysis.simulator.optimum;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.ojalgo.array.ArrayR064;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/** Maximises the gain of non-negative columns, with each row at most its limit. */
final class LinearProgram {
  static {
    // Otherwise ojAlgo prints a notice on hardware for which it has no profile.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private static final int ATTEMPTS = 8;
  private static final double TOLERANCE = 1e-6;

  /** Added to limits of zero, whose ties would otherwise force pivots on tiny numbers. */
  private static final double NUDGE = 1e-6;

  /** One variable. */
  static final class Column {
    private final double gain;
    private final Map<Integer, Double> uses = new HashMap<>();

    private Column(double gain) {
      this.gain = gain;
    }

    Column use(int row, double amount) {
      uses.merge(row, amount, Double::sum);
      return this;
    }
  }

  /**
   * The best point.
   *
   * @param prices by row: what one more unit of its limit would gain
   */
  record Solution(List<Double> values, List<Double> prices) {}

  private final List<Double> limits = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();

  /** Returns a program that can grow without changing this one. */
  LinearProgram copy() {
    LinearProgram copy = new LinearProgram();
    copy.limits.addAll(limits);
    copy.columns.addAll(columns);
    return copy;
  }

  /** Adds a row and returns its index. */
  int row(double limit) {
    limits.add(limit);
    return limits.size() - 1;
  }

  void limit(int row, double limit) {
    limits.set(row, limit);
  }

  Column column(double gain) {
    Column column = new Column(gain);
    columns.add(column);
    return column;
  }

  /** Gives a column another gain in this program alone, and returns it for further uses. */
  Column reprice(int index, double gain) {
    Column column = new Column(gain);
    column.uses.putAll(columns.get(index).uses);
    columns.set(index, column);
    return column;
  }

  int columns() {
    return columns.size();
  }

  /** The size of the simplex tableau. */
  long cells() {
    return (long) limits.size() * (limits.size() + columns.size());
  }

  /**
   * Rounding can lead the simplex method astray on a degenerate program without its noticing. So
   * each answer must prove itself, and one that cannot is sought again along another path.
   */
  Solution solve() throws NoOptimumException {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Optional<Solution> solution = simplex(new Random(attempt), attempt).filter(this::proven);
      if (solution.isPresent()) {
        return solution.get();
      }
    }
    throw new NoOptimumException("the solver could not settle on these capacities");
  }

  private Optional<Solution> simplex(Random random, int attempt) {
    // ojAlgo lists the multipliers of rows with negative limits last, so pass them in that order.
    List<Integer> order = new ArrayList<>(IntStream.range(0, limits.size()).boxed().toList());
    Collections.shuffle(order, random);
    order.sort(Comparator.comparing(row -> limits.get(row) < 0));
    double[][] body = new double[limits.size()][columns.size()];
    double[] costs = new double[columns.size()];
    double[] scales = random.doubles(columns.size(), 1, 1.0001 + attempt).toArray();
    for (int j = 0; j < columns.size(); j++) {
      costs[j] = -columns.get(j).gain * scales[j];
      for (Map.Entry<Integer, Double> use : columns.get(j).uses.entrySet()) {
        body[use.getKey()][j] = use.getValue() * scales[j];
      }
    }
    double[] bounds =
        order.stream()
            .mapToDouble(limits::get)
            .map(limit -> limit == 0 ? NUDGE * (1 + random.nextDouble()) : limit)
            .toArray();
    Optimisation.Options options = new Optimisation.Options();
    options.sparse = false;
    options.iterations_abort = 10 * (limits.size() + columns.size());
    Optimisation.Result result =
        LinearSolver.newBuilder(costs)
            .inequalities(
                RawStore.wrap(order.stream().map(row -> body[row]).toArray(double[][]::new)),
                ArrayR064.wrap(bounds))
            .build(options)
            .solve();
    if (!result.getState().isOptimal()) {
      return Optional.empty();
    }
    double[] multipliers = result.getMultipliers().orElseThrow().toRawCopy1D();
    Double[] prices = new Double[limits.size()];
    for (int i = 0; i < prices.length; i++) {
      prices[order.get(i)] = Math.max(0, multipliers[i]);
    }
    List<Double> values =
        IntStream.range(0, columns.size())
            .mapToObj(j -> Math.max(0, result.doubleValue(j) * scales[j]))
            .toList();
    return Optional.of(new Solution(values, List.of(prices)));
  }

  /** Whether values and prices are both feasible and agree, which proves them optimal. */
  private boolean proven(Solution solution) {
    double[] used = new double[limits.size()];
    double[] traffic = new double[limits.size()];
    double dearest = Collections.max(solution.prices());
    double gain = 0;
    for (int j = 0; j < columns.size(); j++) {
      double value = solution.values().get(j);
      double cost = 0;
      for (Map.Entry<Integer, Double> use : columns.get(j).uses.entrySet()) {
        used[use.getKey()] += use.getValue() * value;
        traffic[use.getKey()] += Math.abs(use.getValue()) * value;
        cost += use.getValue() * solution.prices().get(use.getKey());
      }
      if (cost < columns.get(j).gain - TOLERANCE * dearest) {
        return false;
      }
      gain += columns.get(j).gain * value;
    }
    double bound = 0;
    double leeway = 0;
    for (int row = 0; row < limits.size(); row++) {
      double slack = TOLERANCE * traffic[row] + 100 * NUDGE;
      if (used[row] > limits.get(row) + slack) {
        return false;
      }
      bound += limits.get(row) * solution.prices().get(row);
      leeway += slack * solution.prices().get(row);
    }
    return gain >= bound - leeway;
  }
}
