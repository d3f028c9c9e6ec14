package eacc.analysis.model;

import java.util.Locale;

/** What a figure was obtained on. */
public enum Kind {
  REAL,
  EMULATED,
  SIMULATED;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
