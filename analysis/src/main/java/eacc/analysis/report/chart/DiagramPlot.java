package eacc.analysis.report.chart;

import eacc.analysis.report.chart.Diagram.Gauge;
import eacc.analysis.report.chart.Diagram.Node;
import eacc.analysis.report.chart.Diagram.Share;
import eacc.analysis.report.reading.Wording;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.DoubleStream;

/** Lays a diagram out in rows. Help goes along one bus, so that no two arrows cross. */
final class DiagramPlot {
  private static final Color FLOW = new Color(0x0072B2);
  private static final Color LIMIT = new Color(0xC43C00);
  private static final Color LIMIT_FILL = new Color(0xFBE0D0);
  private static final Color BAR = new Color(0x9EC9E2);
  private static final Color PALE = new Color(0xF0F0F0);
  private static final Color QUIET = new Color(0x555555);
  private static final float TEXT = 12;
  private static final int ROW = 54;
  private static final int BOX = 48;

  // The columns, from left to right. They fit a paper's column, and the bars take what is left.
  private static final int SOURCE = 4;
  private static final int SOURCE_END = 24;
  private static final int DEVICE = 72;
  private static final int DEVICE_END = 232;
  private static final int BUS = 280;
  private static final int BARS = 289;

  private final Recorder g = new Recorder();
  private final Diagram diagram;
  private final Typeface type;
  private final double fastest;
  private final int right;

  private DiagramPlot(Diagram diagram, Typeface type, ChartSize size) {
    right = size.width() - 5;
    this.diagram = diagram;
    this.type = type;
    fastest =
        diagram.nodes().stream()
            .flatMapToDouble(n -> DoubleStream.of(n.inMbps(), n.outMbps(), n.helpedMbps()))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
  }

  static Drawing draw(Diagram diagram, Typeface type, ChartSize size) {
    DiagramPlot plot = new DiagramPlot(diagram, type, size);
    int height = plot.paint(Header.paintTitle(plot.g, type, diagram, size) + 6);
    return new Drawing(diagram, size, height, plot.g.marks());
  }

  private int paint(int start) {
    int y = start;
    for (Gauge gauge : diagram.shared()) {
      paintShared(gauge, y);
      y += 26;
    }
    y += 14;
    if (fastest > 0) {
      type.centre(g, "Mbps", TEXT, QUIET, (SOURCE_END + DEVICE) / 2.0, y);
    }

    y += 4;
    paintSource(y + (ROW - BOX) / 2, ROW * (diagram.nodes().size() - 1) + BOX);
    paintBus(y);
    for (Node node : diagram.nodes()) {
      paintNode(node, y + ROW / 2.0);
      y += ROW;
    }
    if (diagram.nodes().stream().anyMatch(node -> Double.isFinite(node.work().optimum()))) {
      y += 12;
      paintMarker(DEVICE_END + 4, y - 7);
      type.draw(g, "the optimum's share", TEXT, QUIET, DEVICE_END + 14, y);
    }
    if (!diagram.omitted().isEmpty()) {
      y += 16;
      type.draw(g, diagram.omitted(), TEXT, QUIET, SOURCE, y);
    }
    return y + 8;
  }

  private void paintShared(Gauge gauge, int y) {
    double width = right - SOURCE;
    fill(PALE, SOURCE, y, width, 20);
    fill(gauge.limit() ? LIMIT_FILL : BAR, SOURCE, y, width * gauge.used(), 20);
    outline(gauge.limit(), SOURCE, y, width, 20);
    type.draw(g, words(gauge), TEXT, gauge.limit() ? LIMIT : Color.BLACK, SOURCE + 6, y + 14);
  }

  private void paintSource(int top, int height) {
    fill(PALE, SOURCE, top, SOURCE_END - SOURCE, height);
    outline(false, SOURCE, top, SOURCE_END - SOURCE, height);
    g.rotate(-Math.PI / 2);
    String name = type.fit(diagram.source(), TEXT, height - 4);
    type.centre(g, name, TEXT, Color.BLACK, -(top + height / 2.0), SOURCE_END - 6);
    g.rotate(Math.PI / 2);
  }

  private void paintBus(int top) {
    List<Node> nodes = diagram.nodes();
    double first = Double.POSITIVE_INFINITY;
    double last = 0;
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      double middle = top + ROW * (i + 0.5);
      double apart = node.outMbps() > 0 && node.helpedMbps() > 0 ? 9 : 0;
      if (node.helpedMbps() > 0) {
        paintArrow(BUS, DEVICE_END, middle - apart + 5, node.helpedMbps());
      }
      if (node.outMbps() > 0) {
        paintArrow(DEVICE_END, BUS - 1, middle + apart + 5, node.outMbps());
      }
      if (node.outMbps() > 0 || node.helpedMbps() > 0) {
        first = Math.min(first, middle - apart + 1);
        last = middle + apart + 9;
      }
    }
    if (first < last) {
      fill(FLOW, BUS - 1, first, 3, last - first);
      type.centre(g, "passed on", TEXT, QUIET, (DEVICE_END + BUS) / 2.0, top - 4);
    }
  }

  private void paintNode(Node node, double middle) {
    boolean limit = node.gauge().limit();
    double top = middle - BOX / 2.0;
    int width = DEVICE_END - DEVICE;
    fill(limit ? LIMIT_FILL : PALE, DEVICE, top, width, BOX);
    outline(limit, DEVICE, top, width, BOX);
    double role = type.width(node.role(), TEXT);
    String name = type.fit(node.name(), TEXT + 1, width - role - 16);
    type.draw(g, name, TEXT + 1, Color.BLACK, DEVICE + 5, top + 14);
    type.draw(g, node.role(), TEXT, QUIET, DEVICE_END - 5 - role, top + 14);
    type.draw(g, words(node.gauge()), TEXT, limit ? LIMIT : QUIET, DEVICE + 5, top + 29);
    type.draw(g, node.radio(), TEXT, QUIET, DEVICE + 5, top + 43);
    paintShare("work", node.work(), top);
    paintShare("airtime", node.airtime(), top + BOX / 2.0);
    if (node.inMbps() > 0) {
      paintArrow(SOURCE_END, DEVICE, middle + 5, node.inMbps());
    }
  }

  private void paintShare(String name, Share share, double top) {
    int width = right - BARS;
    if (Double.isFinite(share.measured())) {
      fill(PALE, BARS, top, width, 16);
      fill(BAR, BARS, top, width * share.measured(), 16);
      type.draw(
          g,
          name + " " + Wording.percent(share.measured()),
          TEXT,
          Color.BLACK,
          BARS + 3,
          top + 12.5);
      if (Double.isFinite(share.optimum())) {
        paintMarker(BARS + width * share.optimum(), top + 16);
      }
    }
  }

  private void paintMarker(double x, double tip) {
    triangle(Color.BLACK, x, tip, x - 4, tip + 7, x + 4, tip + 7);
  }

  private void paintArrow(double from, double to, double y, double mbps) {
    double width = 0.8 + 5 * mbps / fastest;
    double neck = to - Math.copySign(8, to - from);
    g.line(
        FLOW,
        new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER),
        from,
        y,
        neck,
        y);
    triangle(FLOW, to, y, neck, y - 3 - width / 2, neck, y + 3 + width / 2);
    type.centre(g, Wording.brief(mbps), TEXT, Color.BLACK, (from + neck) / 2, y - 2 - width / 2);
  }

  private void triangle(Color color, double... corners) {
    Path2D path = new Path2D.Double();
    path.moveTo(corners[0], corners[1]);
    path.lineTo(corners[2], corners[3]);
    path.lineTo(corners[4], corners[5]);
    path.closePath();
    g.fill(color, path);
  }

  private void fill(Color color, double x, double y, double width, double height) {
    g.fill(color, new Rectangle2D.Double(x, y, width, height));
  }

  private void outline(boolean limit, double x, double y, double width, double height) {
    g.draw(
        limit ? LIMIT : Plot.FRAME,
        new BasicStroke(limit ? 2.2f : 0.8f),
        new Rectangle2D.Double(x, y, width, height));
  }

  private static String words(Gauge gauge) {
    if (Double.isNaN(gauge.used())) {
      return "";
    }
    String used = gauge.name() + " " + Wording.percent(Math.min(1, gauge.used()));
    return used + (gauge.limit() ? ": bottleneck" : " used");
  }
}
