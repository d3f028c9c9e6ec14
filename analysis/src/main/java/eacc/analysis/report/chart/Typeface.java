package eacc.analysis.report.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jspecify.annotations.Nullable;

/** Sets text in Liberation Sans, which PDFBox carries, so that charts look alike on every host. */
final class Typeface {
  private static final String RESOURCE =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static @Nullable Typeface loaded;

  private final Font font;
  private final boolean systemHasFonts;
  private final FontRenderContext context = new FontRenderContext(null, true, true);

  private Typeface(Font font, boolean systemHasFonts) {
    this.font = font;
    this.systemHasFonts = systemHasFonts;
  }

  static synchronized Typeface load() throws IOException {
    if (loaded == null) {
      System.getProperties().putIfAbsent("java.awt.headless", "true");
      try {
        loaded = new Typeface(read(), true);
      } catch (IOException | RuntimeException | InternalError e) {
        // Java reads no font at all until it has found the system's, or been told there are none.
        Path none = Files.createTempFile("eacc-fonts", ".properties");
        try {
          Files.writeString(none, "version=1\nsequence.allfonts=default\n");
          System.setProperty("sun.awt.fontconfig", none.toString());
          loaded = new Typeface(read(), false);
        } finally {
          Files.delete(none);
        }
      }
    }
    return loaded;
  }

  private static Font read() throws IOException {
    try (InputStream in = file()) {
      return Font.createFont(Font.TRUETYPE_FONT, in);
    } catch (FontFormatException e) {
      throw new IOException(e);
    }
  }

  /** A font for the text: one of the system's, if the text is in a script that ours lacks. */
  Font font(String text, float size) {
    boolean foreign = systemHasFonts && font.canDisplayUpTo(text) >= 0;
    return (foreign ? new Font(Font.SANS_SERIF, Font.PLAIN, 1) : font).deriveFont(size);
  }

  double width(String text, float size) {
    return font(text, size).getStringBounds(text, context).getWidth();
  }

  /** Draws text from {@code x}, on the baseline {@code y}. */
  void draw(Recorder g, String text, float size, Color color, double x, double y) {
    if (!text.isEmpty()) {
      AffineTransform place = new AffineTransform(g.getTransform());
      place.translate(x, y);
      g.setColor(color);
      g.fill(
          new TextLayout(text, font(text, size), context)
              .getOutline(AffineTransform.getTranslateInstance(x, y)),
          font.canDisplayUpTo(text) < 0 ? new Drawing.Lettering(text, size, place) : null);
    }
  }

  /** The font's file, for a format that embeds it. */
  static InputStream file() {
    return Objects.requireNonNull(PDDocument.class.getResourceAsStream(RESOURCE));
  }

  void centre(Recorder g, String text, float size, Color color, double x, double y) {
    draw(g, text, size, color, x - width(text, size) / 2, y);
  }

  /**
   * Cuts text to a width. The ellipsis stands in the middle, since names often differ at the end.
   */
  String fit(String text, float size, double room) {
    String fitted = legible(text);
    int[] letters = fitted.codePoints().toArray();
    for (int kept = Math.min(letters.length, 200) - 1;
        kept >= 0 && width(fitted, size) > room;
        kept--) {
      int tail = kept / 2;
      fitted =
          new String(letters, 0, kept - tail)
              + "…"
              + new String(letters, letters.length - tail, tail);
    }
    return fitted;
  }

  /** Spells out what no font here can show, where a row of empty boxes would name nothing. */
  private String legible(String text) {
    Font chosen = font(text, 1);
    return text.codePoints()
        .mapToObj(
            c ->
                chosen.canDisplay(c)
                    ? Character.toString(c)
                    : String.format(Locale.ROOT, "[U+%04X]", c))
        .collect(Collectors.joining());
  }

  /** Breaks text after spaces and hyphens. The last line is cut if there would be more. */
  List<String> wrap(String text, float size, double room, int mostLines) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (String word : legible(text).split("(?<=[ -])", -1)) {
      if (!line.isEmpty()
          && lines.size() + 1 < mostLines
          && width((line + word).strip(), size) > room) {
        lines.add(line.toString());
        line.setLength(0);
      }
      line.append(word);
    }
    lines.add(line.toString());
    return lines.stream().map(each -> fit(each.strip(), size, room)).toList();
  }
}
