package eacc.analysis.report.chart;

import eacc.analysis.report.chart.Diagram.Gauge;
import eacc.analysis.report.chart.Diagram.Node;
import eacc.analysis.report.chart.Diagram.Share;
import eacc.analysis.report.reading.Wording;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Function;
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
  private static final int ROW = 42;
  private static final int BOX = 34;
  private static final int LEAST_SOURCE = 52;

  // The columns, from left to right.
  private static final int SOURCE = 10;
  private static final int SOURCE_END = 34;
  private static final int DEVICE = 96;
  private static final int DEVICE_END = 262;
  private static final int BUS = 320;
  private static final int WORK = 336;
  private static final int AIRTIME = 428;
  private static final int BAR_WIDTH = 82;

  private final Recorder g = new Recorder();
  private final Diagram diagram;
  private final Typeface type;
  private final double fastest;

  private DiagramPlot(Diagram diagram, Typeface type) {
    this.diagram = diagram;
    this.type = type;
    fastest =
        diagram.nodes().stream()
            .flatMapToDouble(n -> DoubleStream.of(n.inMbps(), n.outMbps(), n.helpedMbps()))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
  }

  /** It needs the screen's width, so a paper gets that too, and scales it. */
  static Drawing draw(Diagram diagram, Typeface type, ChartSize size) {
    DiagramPlot plot = new DiagramPlot(diagram, type);
    int height = plot.paint(Header.paintTitle(plot.g, type, diagram, size) + 6);
    int width = ChartSize.SCREEN.width();
    return new Drawing(
        diagram.title() + " (" + diagram.provenance() + ")",
        new ChartSize(width, 0, size.points() * size.width() / width, size.forPaper()),
        height,
        plot.g.marks());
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
    boolean optimum = paintShares("work", WORK, y, Node::work);
    optimum |= paintShares("airtime", AIRTIME, y, Node::airtime);
    y += 4;
    int height = Math.max(LEAST_SOURCE, ROW * diagram.nodes().size() - 8);
    paintSource(y + (ROW * diagram.nodes().size() - height) / 2, height);
    paintBus(y);
    for (Node node : diagram.nodes()) {
      paintNode(node, y + ROW / 2.0);
      y += ROW;
    }
    if (optimum) {
      y += 12;
      paintMarker(WORK + 4, y - 9);
      type.draw(g, "the optimum's share", TEXT, QUIET, WORK + 14, y);
    }
    if (!diagram.omitted().isEmpty()) {
      y += 16;
      type.draw(g, diagram.omitted(), TEXT, QUIET, SOURCE, y);
    }
    return y + 8;
  }

  private void paintShared(Gauge gauge, int y) {
    double width = AIRTIME + BAR_WIDTH - SOURCE;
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
    type.centre(g, name, TEXT, Color.BLACK, -(top + height / 2.0), SOURCE_END - 8);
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
    if (node.inMbps() > 0) {
      paintArrow(SOURCE_END, DEVICE, middle + 5, node.inMbps());
    }
  }

  /** Paints a column under its heading's baseline, and returns whether it shows an optimum. */
  private boolean paintShares(String heading, int x, int baseline, Function<Node, Share> of) {
    List<Share> shares = diagram.nodes().stream().map(of).toList();
    if (shares.stream().allMatch(share -> Double.isNaN(share.measured()))) {
      return false;
    }
    type.centre(g, heading, TEXT, QUIET, x + BAR_WIDTH / 2.0, baseline);
    double top = baseline + 10;
    for (Share share : shares) {
      fill(PALE, x, top, BAR_WIDTH, 18);
      if (share.measured() > 0) {
        fill(BAR, x, top, BAR_WIDTH * share.measured(), 18);
      }
      type.draw(g, Wording.percent(share.measured()), TEXT, Color.BLACK, x + 4, top + 13.5);
      if (Double.isFinite(share.optimum())) {
        paintMarker(x + BAR_WIDTH * share.optimum(), top + 18);
      }
      top += ROW;
    }
    return shares.stream().anyMatch(share -> Double.isFinite(share.optimum()));
  }

  private void paintMarker(double x, double tip) {
    triangle(Color.BLACK, x, tip, x - 5, tip + 9, x + 5, tip + 9);
  }

  private void paintArrow(double from, double to, double y, double mbps) {
    double width = 0.8 + 5 * mbps / fastest;
    double neck = to - Math.copySign(8, to - from);
    g.setColor(FLOW);
    g.setStroke(new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER));
    g.draw(new Line2D.Double(from, y, neck, y));
    triangle(FLOW, to, y, neck, y - 3 - width / 2, neck, y + 3 + width / 2);
    type.centre(g, Wording.brief(mbps), TEXT, Color.BLACK, (from + neck) / 2, y - 2 - width / 2);
  }

  private void triangle(Color color, double... corners) {
    Path2D path = new Path2D.Double();
    path.moveTo(corners[0], corners[1]);
    path.lineTo(corners[2], corners[3]);
    path.lineTo(corners[4], corners[5]);
    path.closePath();
    g.setColor(color);
    g.fill(path);
  }

  private void fill(Color color, double x, double y, double width, double height) {
    g.setColor(color);
    g.fill(new Rectangle2D.Double(x, y, width, height));
  }

  private void outline(boolean limit, double x, double y, double width, double height) {
    g.setColor(limit ? LIMIT : Plot.FRAME);
    g.setStroke(new BasicStroke(limit ? 2.2f : 0.8f));
    g.draw(new Rectangle2D.Double(x, y, width, height));
  }

  private static String words(Gauge gauge) {
    if (Double.isNaN(gauge.used())) {
      return "";
    }
    String used = gauge.name() + " " + Wording.percent(Math.min(1, gauge.used()));
    return used + (gauge.limit() ? ": bottleneck" : " used");
  }
}
