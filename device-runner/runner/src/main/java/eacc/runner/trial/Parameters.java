package eacc.runner.trial;

/**
 * The settings of the controls. Counts are in packets.
 *
 * @param m the paper's M: how much utility outweighs backlog
 * @param admitLimit Rmax
 * @param processLimit Dmax
 * @param releaseLimit Emax
 * @param fairness the exponent of the alpha-fair utility; 1 is the logarithm
 * @param alpha output size over input size, for the counting workloads
 * @param batch what {@code work-stealing} hands out at a time
 */
public record Parameters(
    int packetBytes,
    long slotMicros,
    double m,
    int admitLimit,
    int processLimit,
    int releaseLimit,
    long reportMicros,
    int burst,
    int socketLimit,
    double fairness,
    double alpha,
    int batch,
    long sampleMicros) {

  /** The paper's values. */
  public static final Parameters DEFAULTS =
      new Parameters(500, 20_000, 500, 100, 100, 100, 100_000, 100, 500, 1, 1, 400, 100_000);

  public double get(Parameter parameter) {
    return all()[parameter.ordinal()];
  }

  /** The same values but one. */
  public Parameters with(Parameter parameter, double value) {
    double[] v = all();
    v[parameter.ordinal()] = value;
    return new Parameters(
        (int) v[0],
        (long) v[1],
        v[2],
        (int) v[3],
        (int) v[4],
        (int) v[5],
        (long) v[6],
        (int) v[7],
        (int) v[8],
        v[9],
        v[10],
        (int) v[11],
        (long) v[12]);
  }

  private double[] all() {
    return new double[] {
      packetBytes,
      (double) slotMicros,
      m,
      admitLimit,
      processLimit,
      releaseLimit,
      (double) reportMicros,
      burst,
      socketLimit,
      fairness,
      alpha,
      batch,
      (double) sampleMicros
    };
  }

  /** The same controls, counted in groups of {@code size} packets that must stay together. */
  public Parameters grouped(int size) {
    return new Parameters(
        packetBytes * size,
        slotMicros,
        m / Math.pow(size, 1 + fairness),
        Math.max(1, admitLimit / size),
        Math.max(1, processLimit / size),
        Math.max(1, releaseLimit / size),
        reportMicros,
        Math.max(1, burst / size),
        Math.max(1, socketLimit / size),
        fairness,
        alpha,
        Math.max(1, batch / size),
        sampleMicros);
  }
}
