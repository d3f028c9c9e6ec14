package eacc.analysis.report.chart;

import java.util.List;

/** Series of values between two axes. */
public record Chart(String title, String provenance, Axis x, Axis y, List<Series> series)
    implements Picture {
  @Override
  public String description() {
    return y.label() + " against " + x.label();
  }
}
