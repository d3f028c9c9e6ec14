package eacc.analysis.report.reading;

import java.util.Locale;

/** Whose energy a number holds. Each device of a trial is one of these. */
public enum EnergyUser {
  RECEIVERS,
  /** Helpers that processed or passed on at least one packet. */
  WORKING_HELPERS,
  IDLE_HELPERS,
  SOURCE;

  boolean works() {
    return this == RECEIVERS || this == WORKING_HELPERS;
  }

  String words() {
    return label().replace('_', ' ');
  }

  /** As it stands in the tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
