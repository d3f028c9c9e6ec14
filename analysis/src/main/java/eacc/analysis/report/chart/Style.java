package eacc.analysis.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;

/**
 * A colour, hatch, marker and dash that belong together, so that a series reads in grey as well.
 */
public final class Style {
  public static final Style OPTIMUM = new Style(0x000000, Hatch.NONE, Symbol.CIRCLE, false);
  public static final Style ASIDE = new Style(0x767676, Hatch.NONE, Symbol.CIRCLE, false);

  /** Okabe and Ito's palette for colour-blind readers. */
  private static final Map<String, Style> POLICIES =
      Map.of(
          "eacc", new Style(0x0072B2, Hatch.NONE, Symbol.CIRCLE, true),
          "no-cooperation", new Style(0xD55E00, Hatch.RISING, Symbol.SQUARE, false),
          "cooperation", new Style(0x009E73, Hatch.FALLING, Symbol.TRIANGLE, false, 7, 4),
          "eacc-ideal", new Style(0x56B4E9, Hatch.LEVEL, Symbol.DIAMOND, false, 9, 3, 2, 3),
          "work-stealing", new Style(0xE69F00, Hatch.CROSSED, Symbol.WEDGE, false, 3, 3),
          "eacc-adaptive", new Style(0xCC79A7, Hatch.UPRIGHT, Symbol.STAR, true));

  /** Paul Tol's muted palette, so that no other series passes for a policy. */
  private static final List<Style> OTHERS =
      List.of(
          new Style(0x332288, Hatch.NONE, Symbol.HEXAGON, true),
          new Style(0xCC6677, Hatch.RISING, Symbol.LEFT, false),
          new Style(0x117733, Hatch.FALLING, Symbol.RIGHT, true),
          new Style(0x999933, Hatch.LEVEL, Symbol.PENTAGON, false),
          new Style(0x882255, Hatch.CROSSED, Symbol.LEFT, true),
          new Style(0x44AA99, Hatch.UPRIGHT, Symbol.HEXAGON, false),
          new Style(0xAA4499, Hatch.SQUARED, Symbol.PENTAGON, true),
          new Style(0x777777, Hatch.STEEP, Symbol.RIGHT, false));

  /** The most series that one chart can tell apart. */
  public static final int DISTINCT = OTHERS.size();

  private final int rgb;
  private final Hatch hatch;
  private final Symbol symbol;
  private final boolean solid;
  private final float[] dashes;

  private Style(int rgb, Hatch hatch, Symbol symbol, boolean solid, float... dashes) {
    this.rgb = rgb;
    this.hatch = hatch;
    this.symbol = symbol;
    this.solid = solid;
    this.dashes = dashes;
  }

  /** The same in every chart. A policy that is not built in gets one by its name. */
  public static Style ofPolicy(String policy) {
    return POLICIES.getOrDefault(policy, nth(policy.hashCode()));
  }

  /** Whether a policy has a style that no other series gets. */
  public static boolean reservedFor(String policy) {
    return POLICIES.containsKey(policy);
  }

  /** For series that are not policies, such as workloads and devices. */
  public static Style nth(int index) {
    return OTHERS.get(Math.floorMod(index, OTHERS.size()));
  }

  Color color() {
    return new Color(rgb);
  }

  Color band() {
    return new Color(0x2E000000 | rgb, true);
  }

  BasicStroke stroke(Series.Form form) {
    return switch (form) {
      case REFERENCE -> this == ASIDE ? dashed(1.6f, 1.6f, 2.4f) : dashed(1.2f, 5, 3);
      case MOMENT -> this == ASIDE ? dashed(1, 1.5f, 2.5f) : dashed(1, 6, 2, 1.5f, 2);
      default -> dashed(1.8f, dashes);
    };
  }

  /** Paints a bar. */
  void fill(Recorder g, Rectangle2D box) {
    Color color = color();
    g.fill(color, box);
    Path2D lines = hatch.within(box);
    if (lines.getCurrentPoint() != null) {
      double brightness =
          0.299 * color.getRed() + 0.587 * color.getGreen() + 0.114 * color.getBlue();
      g.draw(brightness > 145 ? Color.BLACK : Color.WHITE, dashed(0.8f), lines);
    }
    g.draw(Color.BLACK, dashed(0.6f), box);
  }

  void mark(Recorder g, double x, double y) {
    if (solid) {
      g.fill(color(), symbol.at(x, y));
    } else {
      g.draw(color(), dashed(1.4f), symbol.at(x, y));
    }
  }

  static BasicStroke dashed(float width, float... pattern) {
    return new BasicStroke(
        width,
        BasicStroke.CAP_BUTT,
        BasicStroke.JOIN_ROUND,
        1,
        pattern.length == 0 ? null : pattern,
        0);
  }
}
