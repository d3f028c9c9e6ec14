package eacc.analysis.report.chart;

import java.util.List;

/**
 * What a figure shows.
 *
 * @param provenance printed on it, starting with whether it is real, emulated or simulated
 */
public record Chart(String title, String provenance, Axis x, Axis y, List<Series> series) {}
