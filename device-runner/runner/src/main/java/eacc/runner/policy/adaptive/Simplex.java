package eacc.runner.policy.adaptive;

import java.util.Arrays;

/** Maximises a linear objective over variables of at least 0, under limits of at least 0. */
final class Simplex {
  /** Anything smaller is an error of rounding. */
  static final double TINY = 1e-9;

  private Simplex() {}

  /**
   * Returns the variables. Every step is feasible, so a limit on steps is safe against cycling.
   *
   * @param table a row for each limit and then the objective, with a column for each variable and
   *     then the bounds. It is overwritten
   */
  static double[] solve(double[][] table) {
    int rows = table.length - 1;
    int columns = table[0].length - 1;
    int[] inRow = new int[rows];
    int[] inColumn = new int[columns];
    Arrays.fill(inRow, -1);
    for (int column = 0; column < columns; column++) {
      inColumn[column] = column;
    }
    for (int step = 0; step < rows + columns; step++) {
      int column = 0;
      for (int other = 1; other < columns; other++) {
        if (table[rows][other] > table[rows][column]) {
          column = other;
        }
      }
      int row = tightest(table, column, columns);
      if (row < 0 || table[rows][column] <= TINY) {
        break;
      }
      pivot(table, table[row], column);
      int entering = inColumn[column];
      inColumn[column] = inRow[row];
      inRow[row] = entering;
    }
    double[] solution = new double[columns];
    for (int row = 0; row < rows; row++) {
      if (inRow[row] >= 0) {
        solution[inRow[row]] = Math.max(0, table[row][columns]);
      }
    }
    return solution;
  }

  private static int tightest(double[][] table, int column, int bounds) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < table.length - 1; row++) {
      if (table[row][column] > TINY && table[row][bounds] / table[row][column] < least) {
        least = table[row][bounds] / table[row][column];
        best = row;
      }
    }
    return best;
  }

  private static void pivot(double[][] table, double[] row, int column) {
    double inverse = 1 / row[column];
    row[column] = 1;
    for (int j = 0; j < row.length; j++) {
      row[j] *= inverse;
    }
    for (double[] other : table) {
      double factor = other[column];
      if (other != row && factor != 0) {
        other[column] = 0;
        for (int j = 0; j < row.length; j++) {
          other[j] -= factor * row[j];
        }
      }
    }
  }
}
