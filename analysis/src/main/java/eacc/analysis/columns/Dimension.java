package eacc.analysis.columns;

import java.util.List;

/**
 * What a column can hold. Values are in seconds, watts, volts, amperes, bits per second or bytes.
 */
public enum Dimension {
  TIME("s", "ms", "time", "t", "timestamp", "elapsed"),
  INTERVAL("s", "ms", "interval", "duration"),
  POWER("W", "mW", "power"),
  VOLTAGE("V", "mV", "voltage"),
  CURRENT("A", "mA", "current"),
  RATE("Mbps", "kbps", "rate", "throughput", "bandwidth", "bitrate"),
  BYTES("B", "kB", "bytes");

  /** Two that a refusal offers. */
  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> usualUnits;

  /** What a header may call it. */
  @SuppressWarnings("ImmutableEnumChecker")
  final List<String> words;

  Dimension(String unit, String otherUnit, String... words) {
    this.usualUnits = List.of(unit, otherUnit);
    this.words = List.of(words);
  }

  /** Its key under {@code columns}. */
  public String key() {
    return words.get(0);
  }
}
