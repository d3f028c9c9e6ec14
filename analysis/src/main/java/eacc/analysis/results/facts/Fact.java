package eacc.analysis.results.facts;

import java.util.Locale;

/** Something about a real device that is not set by the experiment, and can change its results. */
public enum Fact {
  BAND("Wi-Fi band"),
  CHANNEL("Wi-Fi channel"),
  SIGNAL_DBM("signal (dBm)"),
  LINK_SPEED_MBPS("Wi-Fi link speed (Mbps)"),
  SCREEN("screen"),
  THERMAL("thermal state"),
  BATTERY_SAVER("battery saver"),
  CHARGING("charging"),
  RUNNER("runner's code"),
  /** Present only where the gauge may give the voltage of one cell out of two. */
  CELLS("battery cells");

  /** Stands between the values before and after a trial, where they differ. */
  public static final String THEN = " then ";

  private static final String LINK = "interface-to-";

  private final String words;

  Fact(String words) {
    this.words = words;
  }

  /** The name under which a trial's record holds it. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The key for the interface of a device's link with another. */
  public static String linkKey(String peer) {
    return LINK + peer;
  }

  /** What a reader calls the fact with this key. */
  public static String words(String key) {
    for (Fact fact : values()) {
      if (fact.key().equals(key)) {
        return fact.words;
      }
    }
    if (key.startsWith(LabRates.PREFIX)) {
      return LabRates.words(key);
    }
    return key.startsWith(LINK) ? "interface to " + key.substring(LINK.length()) : key;
  }
}
