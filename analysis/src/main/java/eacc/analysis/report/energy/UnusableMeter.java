package eacc.analysis.report.energy;

import java.util.Locale;

/** Says why a meter's lines give no energy, in words that follow "the meter". */
final class UnusableMeter extends Exception {
  private static final long serialVersionUID = 1;

  UnusableMeter(String why) {
    super(why);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  UnusableMeter(String format, Object... values) {
    super(String.format(Locale.ROOT, format, values));
  }
}
