package eacc.analysis.report.energy;

/** Tells when, on the host's clock, each of a meter's readings was taken. */
final class MeterClock {
  /** Lines that arrive this close together were printed in one go. */
  private static final double BURST_SECONDS = 0.02;

  /** Beyond this a meter's time is no clock, or its lines are not printed as they are read. */
  private static final double CLOCK_RATIO = 1.25;

  private MeterClock() {}

  /** Takes when each line arrived, and the time that the meter printed in it, or else NaN. */
  static double[] times(double[] arrivals, double[] stamps, int size) throws UnusableMeter {
    return Double.isNaN(stamps[0]) ? byArrival(arrivals, size) : byOwnClock(arrivals, stamps, size);
  }

  /** Spreads the lines of each burst evenly over the time since the burst before. */
  private static double[] byArrival(double[] arrivals, int size) {
    double[] times = new double[size];
    for (int first = 0, next = 0; first < size; first = next) {
      while (next < size && arrivals[next] - arrivals[first] < BURST_SECONDS) {
        next++;
      }
      double from = arrivals[Math.max(0, first - 1)];
      for (int i = first; i < next; i++) {
        times[i] = from + (arrivals[next - 1] - from) * (i - first + 1) / (next - first);
      }
    }
    return times;
  }

  /**
   * Lays the meter's clock on the host's, through two lines: the one that was least delayed among
   * the early ones, and likewise among the late ones. Its unit is the one that keeps pace with the
   * host, whatever the header says: PyMonsoon writes seconds under "Time(ms)".
   */
  private static double[] byOwnClock(double[] arrivals, double[] stamps, int size)
      throws UnusableMeter {
    double third = (arrivals[size - 1] - arrivals[0]) / 3;
    double pace = (stamps[size - 1] - stamps[0]) / (3 * third);
    double unit = pace > 0 ? Math.pow(1000, -Math.rint(Math.log10(pace) / 3)) : 1;
    int early = 0;
    int late = size - 1;
    for (int i = 0; i < size; i++) {
      double delay = arrivals[i] - unit * stamps[i];
      if (arrivals[i] <= arrivals[0] + third && delay < arrivals[early] - unit * stamps[early]) {
        early = i;
      } else if (arrivals[i] >= arrivals[size - 1] - third
          && delay < arrivals[late] - unit * stamps[late]) {
        late = i;
      }
    }
    double own = unit * (stamps[late] - stamps[early]);
    double hosts = arrivals[late] - arrivals[early];
    if (!(own < CLOCK_RATIO * hosts && hosts < CLOCK_RATIO * own)) {
      throw new UnusableMeter(
          "counted %.2f s while %.2f s passed: print each time as it passes, or choose another under \"columns\"",
          own, hosts);
    }
    double[] times = new double[size];
    for (int i = 0; i < size; i++) {
      times[i] = arrivals[early] + unit * (stamps[i] - stamps[early]) * hosts / own;
    }
    return times;
  }
}
