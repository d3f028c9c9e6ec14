package eacc.analysis.report.chart;

/** What a figure shows. */
public sealed interface Picture permits Chart, HeatMap, Diagram {
  String title();

  /** Printed on it, starting with whether it is real, emulated or simulated. */
  String provenance();

  /** For a reader who cannot see it, without a full stop. */
  String description();
}
