package eacc.cli.config;

import eacc.analysis.model.Rate;
import eacc.cli.config.units.Quantities;
import java.time.Duration;

/** The quantities that commands read and print, spelled as in the files. */
public final class Units {
  private Units() {}

  /** Reads the length of a trial. */
  public static Duration duration(String typed) {
    return Quantities.duration(typed);
  }

  public static String format(Rate rate) {
    return Quantities.format(rate);
  }

  public static String format(Duration time) {
    return Quantities.format(time);
  }
}
