package eacc.analysis.report.reading;

/** A measure's unit: how its columns' names end, and what a heading says. */
public enum Unit {
  NONE("", ""),
  /** From 0 to 1. A person sees a percentage. */
  SHARE("", ""),
  MBPS("_mbps", "Mbps"),
  MS("_ms", "ms"),
  SECONDS("_s", "s"),
  FRAMES("_per_s", "frames/s"),
  TASKS("_per_s", "tasks/s"),
  PACKETS("_packets", "packets"),
  BYTES("_bytes", "bytes"),
  MEGABYTES("_mb", "MB"),
  JOULES("_j", "J"),
  JOULES_PER_MB("_j_per_mb", "J/MB"),
  WATTS("_w", "W"),
  PERCENT("_percent", "%"),
  JAIN("_jain", "Jain's index"),
  UTILITY("", "of rates in Mbps");

  public final String suffix;
  public final String words;

  Unit(String suffix, String words) {
    this.suffix = suffix;
    this.words = words;
  }

  /** Such as {@code rate (Mbps)}. */
  public String heading(String quantity) {
    return words.isEmpty() ? quantity : quantity + " (" + words + ")";
  }

  /** Whether a figure in this unit must say how it was obtained: see {@link EnergyBasis}. */
  public boolean ofEnergy() {
    return this == JOULES || this == JOULES_PER_MB;
  }
}
