package eacc.analysis.report.chart;

import java.util.List;

/**
 * A testbed at work: a row for each device, between the source and what the helpers pass on. NaN
 * was not measured, and is not drawn.
 *
 * @param shared the channel and the cell, where their use is known
 * @param omitted a line on the devices that have no row; may be empty
 */
public record Diagram(
    String title,
    String provenance,
    String source,
    List<Gauge> shared,
    List<Node> nodes,
    String omitted)
    implements Picture {

  /**
   * How full a resource was, from 0 to 1.
   *
   * @param limit whether it is the bottleneck
   */
  public record Gauge(String name, double used, boolean limit) {}

  /** A device's share of something, beside the optimum's. */
  public record Share(double measured, double optimum) {}

  /**
   * One receiver or helper.
   *
   * @param radio its Wi-Fi rate in words; empty if it has none of its own
   * @param gauge the fullest of its processor, link and credits
   * @param inMbps from the source
   * @param outMbps to receivers
   * @param helpedMbps from helpers
   */
  public record Node(
      String name,
      String role,
      String radio,
      Gauge gauge,
      double inMbps,
      double outMbps,
      double helpedMbps,
      Share work,
      Share airtime) {}

  @Override
  public String description() {
    return "The devices, the flows between them, and each one's share of the work and the airtime";
  }
}
