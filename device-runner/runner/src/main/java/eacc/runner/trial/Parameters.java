package eacc.runner.trial;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A value for each {@link Parameter}: the settings of the controls. Counts are in packets. */
@SuppressWarnings("EnumOrdinal") // The values never leave the process in this order.
public final class Parameters {
  /** The paper's values. */
  public static final Parameters DEFAULTS = new Parameters(usual());

  /** By the parameters' ordinals, since every step of a trial reads some. */
  private final double[] values;

  private Parameters(double[] values) {
    this.values = values;
  }

  public double get(Parameter parameter) {
    return values[parameter.ordinal()];
  }

  /** The same values but one. */
  public Parameters with(Parameter parameter, double value) {
    Parameters changed = new Parameters(values.clone());
    changed.set(parameter, value);
    return changed;
  }

  /** The same controls, counted in groups of {@code size} packets that must stay together. */
  public Parameters grouped(int size) {
    Parameters grouped = with(Parameter.PACKET_BYTES, (double) packetBytes() * size);
    grouped.set(Parameter.M, m() / Math.pow(size, 1 + fairness()));
    for (Parameter parameter : Parameter.values()) {
      if (parameter.measure() == Parameter.Measure.PACKETS) {
        grouped.set(parameter, Math.max(1, Math.floor(get(parameter) / size)));
      }
    }
    return grouped;
  }

  public int packetBytes() {
    return (int) get(Parameter.PACKET_BYTES);
  }

  public long slotMicros() {
    return (long) get(Parameter.SLOT_MICROS);
  }

  /** The paper's M: how much utility outweighs backlog. */
  public double m() {
    return get(Parameter.M);
  }

  /** The paper's Rmax. */
  public int admitLimit() {
    return (int) get(Parameter.ADMIT_LIMIT);
  }

  /** The paper's Dmax. */
  public int processLimit() {
    return (int) get(Parameter.PROCESS_LIMIT);
  }

  /** The paper's Emax. */
  public int releaseLimit() {
    return (int) get(Parameter.RELEASE_LIMIT);
  }

  public long reportMicros() {
    return (long) get(Parameter.REPORT_MICROS);
  }

  public int burst() {
    return (int) get(Parameter.BURST);
  }

  public int socketLimit() {
    return (int) get(Parameter.SOCKET_LIMIT);
  }

  /** The exponent of the alpha-fair utility; 1 is the logarithm. */
  public double fairness() {
    return get(Parameter.FAIRNESS);
  }

  /** Output size over input size, for the counting workloads. */
  public double alpha() {
    return get(Parameter.ALPHA);
  }

  /** What {@code work-stealing} hands out at a time. */
  public int batch() {
    return (int) get(Parameter.BATCH);
  }

  public long sampleMicros() {
    return (long) get(Parameter.SAMPLE_MICROS);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Parameters parameters && Arrays.equals(values, parameters.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Parameter parameter : Parameter.values()) {
      text.append(text.length() == 0 ? "{" : ", ").append(parameter.key()).append(": ");
      text.append(parameter.text(get(parameter)));
    }
    return text.append('}').toString();
  }

  private void set(Parameter parameter, double value) {
    values[parameter.ordinal()] = value;
  }

  private static double[] usual() {
    double[] values = new double[Parameter.values().length];
    for (Parameter parameter : Parameter.values()) {
      values[parameter.ordinal()] = parameter.usual();
    }
    return values;
  }
}
