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
