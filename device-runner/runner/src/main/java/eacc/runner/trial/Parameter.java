package eacc.runner.trial;

import java.math.BigDecimal;
import java.util.Locale;

/**
 * The one declaration of each number under an experiment's {@code parameters}. The YAML reader,
 * sweeps, schemas, devices and results all follow it, and code reads a value with {@link
 * Parameters#get}. Results store a value under its constant's name, so never rename one. Results
 * that lack a value are read with its default, so a new default must behave as eacc did before.
 */
public enum Parameter {
  PACKET_BYTES("packet-size", Measure.BYTES, 500, 16, 65_536, "The size of a packet."),
  SLOT_MICROS("slot", Measure.MICROS, 20_000, 1e3, 1e6, "The period of the controls."),
  M("M", Measure.NUMBER, 500, 0.001, 1e15, "How much utility outweighs backlog."),
  ADMIT_LIMIT("Rmax", Measure.PACKETS, 100, 1, 1e6, "Packets admitted in a slot, at most."),
  PROCESS_LIMIT("Dmax", Measure.PACKETS, 100, 1, 1e6, "Packets processed in a slot, at most."),
  RELEASE_LIMIT("Emax", Measure.PACKETS, 100, 1, 1e6, "Packets released in a slot, at most."),
  REPORT_MICROS(
      "report-period", Measure.MICROS, 100_000, 1e3, 2e6, "How often devices report their queues."),
  BURST("burst", Measure.PACKETS, 100, 1, 1e6, "Packets written to a link at a time."),
  SOCKET_LIMIT(
      "socket-limit",
      Measure.PACKETS,
      500,
      1,
      1e6,
      "A helper writes only while its socket holds fewer packets."),
  FAIRNESS("fairness", Measure.NUMBER, 1, 0.1, 10, "The exponent of the alpha-fair utility."),
  ALPHA(
      "alpha",
      Measure.NUMBER,
      1,
      0.01,
      16,
      "Output size over input size, for the counting workloads."),
  BATCH("batch", Measure.PACKETS, 400, 1, 1e6, "Packets that work-stealing hands out at a time."),
  BUFFER_BYTES(
      "buffer", Measure.BYTES, 4 << 20, 1024, 2e9, "What an ordinary download fetches ahead."),
  SAMPLE_MICROS(
      "sample-period", Measure.MICROS, 100_000, 1e4, 6e7, "How often rates and queues are logged.");

  /** What a value counts. All but {@code NUMBER} are whole. */
  public enum Measure {
    NUMBER,
    PACKETS,
    BYTES,
    MICROS
  }

  private final String key;
  private final Measure measure;
  private final double usual;
  private final double least;
  private final double most;
  private final String description;

  Parameter(
      String key, Measure measure, double usual, double least, double most, String description) {
    this.key = key;
    this.measure = measure;
    this.usual = usual;
    this.least = least;
    this.most = most;
    this.description = description;
  }

  /** Its name in an experiment. */
  public String key() {
    return key;
  }

  /** Its name in a results folder. */
  public String storedName() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Measure measure() {
    return measure;
  }

  /** Its default. */
  public double usual() {
    return usual;
  }

  public double least() {
    return least;
  }

  public double most() {
    return most;
  }

  public String description() {
    return description;
  }

  /** A value as an experiment would write it, such as {@code 20 ms}. */
  public String text(double value) {
    boolean time = measure == Measure.MICROS;
    BigDecimal number = BigDecimal.valueOf(value).movePointLeft(time ? 3 : 0);
    return number.stripTrailingZeros().toPlainString()
        + (time ? " ms" : measure == Measure.BYTES ? " B" : "");
  }
}
