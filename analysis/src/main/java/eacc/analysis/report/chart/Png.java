package eacc.analysis.report.chart;

import eacc.analysis.report.chart.Drawing.Mark;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes a drawing as PNG, at over 300 pixels to the inch of a paper's column. */
final class Png {
  private static final int WIDTH = 1300;

  private Png() {}

  static byte[] of(Drawing drawing) throws IOException {
    double scale = (double) WIDTH / drawing.width();
    BufferedImage image =
        new BufferedImage(WIDTH, (int) (drawing.height() * scale), BufferedImage.TYPE_INT_RGB) {
          /** The encoder only reads, and copying each row for it would double its time. */
          @Override
          public Raster getData(Rectangle area) {
            return getRaster()
                .createChild(area.x, area.y, area.width, area.height, area.x, area.y, null);
          }
        };
    Graphics2D g = image.createGraphics();
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, image.getWidth(), image.getHeight());
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.scale(scale, scale);
    for (Mark mark : drawing.marks()) {
      g.setColor(mark.color());
      if (mark.stroke() == null) {
        g.fill(mark.path());
      } else {
        g.setStroke(mark.stroke());
        g.draw(mark.path());
      }
    }
    g.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    }
    return bytes.toByteArray();
  }
}
