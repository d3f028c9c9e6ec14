package eacc.analysis.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.List;
import java.util.Map;

/** A colour, marker and dash that belong together, so that a series reads in grey as well. */
public final class Style {
  public static final Style OPTIMUM = new Style(0x000000, Symbol.CIRCLE, false);
  public static final Style ASIDE = new Style(0x767676, Symbol.CIRCLE, false);

  /** Okabe and Ito's palette for colour-blind readers. */
  private static final Map<String, Style> POLICIES =
      Map.of(
          "eacc", new Style(0x0072B2, Symbol.CIRCLE, true),
          "no-cooperation", new Style(0xD55E00, Symbol.SQUARE, false),
          "cooperation", new Style(0x009E73, Symbol.TRIANGLE, false, 7, 4),
          "eacc-ideal", new Style(0x56B4E9, Symbol.DIAMOND, false, 9, 3, 2, 3),
          "work-stealing", new Style(0xE69F00, Symbol.WEDGE, false, 3, 3),
          "eacc-adaptive", new Style(0xCC79A7, Symbol.STAR, true));

  /** Paul Tol's muted palette, so that no other series passes for a policy. */
  private static final List<Style> OTHERS =
      List.of(
          new Style(0x332288, Symbol.HEXAGON, true),
          new Style(0xCC6677, Symbol.LEFT, false),
          new Style(0x117733, Symbol.RIGHT, true),
          new Style(0x999933, Symbol.PENTAGON, false),
          new Style(0x882255, Symbol.LEFT, true),
          new Style(0x44AA99, Symbol.HEXAGON, false),
          new Style(0xAA4499, Symbol.PENTAGON, true),
          new Style(0x777777, Symbol.RIGHT, false));

  /** The most series that one chart can tell apart. */
  public static final int DISTINCT = OTHERS.size();

  private final int rgb;
  private final Symbol symbol;
  private final boolean solid;
  private final float[] dashes;

  private Style(int rgb, Symbol symbol, boolean solid, float... dashes) {
    this.rgb = rgb;
    this.symbol = symbol;
    this.solid = solid;
    this.dashes = dashes;
  }

  /** The same in every chart. A policy that is not built in gets one by its name. */
  public static Style ofPolicy(String policy) {
    return POLICIES.getOrDefault(policy, nth(policy.hashCode()));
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
      case REFERENCE -> dashed(1.2f, 5, 3);
      case MOMENT -> this == ASIDE ? dashed(1, 1.5f, 2.5f) : dashed(1, 6, 2, 1.5f, 2);
      default -> dashed(1.8f, dashes);
    };
  }

  void mark(Graphics2D g, double x, double y) {
    g.setColor(color());
    g.setStroke(dashed(1.4f));
    if (solid) {
      g.fill(symbol.at(x, y));
    } else {
      g.draw(symbol.at(x, y));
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
