package eacc.analysis.optimum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  int columns() {
    return columns.size();
  }

  /** The size of the simplex tableau. */
  long cells() {
    return (long) limits.size() * (limits.size() + columns.size());
  }

  Solution solve() throws NoOptimumException {
    double[][] body = new double[limits.size()][columns.size()];
    for (int j = 0; j < columns.size(); j++) {
      for (Map.Entry<Integer, Double> use : columns.get(j).uses.entrySet()) {
        body[use.getKey()][j] = use.getValue();
      }
    }
    // ojAlgo lists the multipliers of rows with negative limits last, so pass them in that order.
    Integer[] order = new Integer[limits.size()];
    Arrays.setAll(order, row -> row);
    Arrays.sort(order, (a, b) -> Boolean.compare(limits.get(a) < 0, limits.get(b) < 0));
    LinearSolver.Builder builder =
        LinearSolver.newBuilder(columns.stream().mapToDouble(column -> -column.gain).toArray());
    builder.inequalities(
        RawStore.wrap(Arrays.stream(order).map(row -> body[row]).toArray(double[][]::new)),
        ArrayR064.wrap(Arrays.stream(order).mapToDouble(limits::get).toArray()));
    Optimisation.Options options = new Optimisation.Options();
    options.sparse = false;
    options.iterations_abort = 100 * (limits.size() + columns.size());
    Optimisation.Result result = builder.build(options).solve();
    if (!result.getState().isOptimal()) {
      throw new NoOptimumException("the solver could not settle on these capacities");
    }
    double[] multipliers = result.getMultipliers().orElseThrow().toRawCopy1D();
    Double[] prices = new Double[limits.size()];
    for (int i = 0; i < order.length; i++) {
      prices[order[i]] = Math.max(0, multipliers[i]);
    }
    return new Solution(Arrays.stream(result.toRawCopy1D()).boxed().toList(), List.of(prices));
  }
}
