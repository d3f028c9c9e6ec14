package eacc.runner.policy.placing;

/** The time that something has lately taken for each unit of size, and how much that varies. */
final class Cost {
  /** The weight that earlier samples keep at each new one, so about the last four count. */
  private static final double KEPT = 0.75;

  private double micros;
  private double size;
  private double error;

  boolean known() {
    return size > 0;
  }

  /** Zero until it is known. */
  double of(double amount) {
    return known() ? amount * micros / size : 0;
  }

  /** By how much {@link #of} has lately been wrong, for this amount. */
  double errorOf(double amount) {
    return known() ? amount * error / size : 0;
  }

  void forget() {
    micros = 0;
    size = 0;
    error = 0;
  }

  void add(double amount, double took) {
    double surprise = known() ? Math.abs(took - of(amount)) : 0;
    error = KEPT * error + surprise;
    micros = KEPT * micros + took;
    size = KEPT * size + amount;
  }
}
