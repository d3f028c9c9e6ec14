package eacc.analysis.report.chart;

import eacc.analysis.report.chart.Drawing.Mark;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes a drawing as PNG, at over 300 pixels to the inch of a paper's column. */
final class Png {
  private static final int WIDTH = 1300;
  private static final byte[] SIGNATURE = HexFormat.of().parseHex("89504e470d0a1a0a");
  private static final byte BITS = 8;
  private static final byte RGB = 2;

  private Png() {}

  static byte[] of(Drawing drawing) throws IOException {
    double scale = (double) WIDTH / drawing.width();
    BufferedImage image =
        new BufferedImage(WIDTH, (int) (drawing.height() * scale), BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D g = image.createGraphics();
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, image.getWidth(), image.getHeight());
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.scale(scale, scale);
    for (Mark mark : drawing.marks()) {
      // Java stores blue first and PNG red, so swapping them here spares a pass over the pixels.
      Color color = mark.color();
      g.setColor(new Color(color.getBlue(), color.getGreen(), color.getRed(), color.getAlpha()));
      if (mark.stroke() == null) {
        g.fill(mark.path());
      } else {
        g.setStroke(mark.stroke());
        g.draw(mark.path());
      }
    }
    g.dispose();
    return encode(image);
  }

  /** ImageIO converts each pixel several times, which took most of the time of a small report. */
  private static byte[] encode(BufferedImage image) throws IOException {
    byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    ByteArrayOutputStream rows = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(rows, deflater)) {
      // The first byte says that the row has no filter.
      byte[] row = new byte[1 + 3 * WIDTH];
      for (int start = 0; start < pixels.length; start += 3 * WIDTH) {
        System.arraycopy(pixels, start, row, 1, 3 * WIDTH);
        out.write(row);
      }
    } finally {
      deflater.end();
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(SIGNATURE);
    file.write(
        chunk(
            "IHDR",
            ByteBuffer.allocate(13)
                .putInt(WIDTH)
                .putInt(image.getHeight())
                .put(BITS)
                .put(RGB)
                .array()));
    file.write(chunk("IDAT", rows.toByteArray()));
    file.write(chunk("IEND", new byte[0]));
    return file.toByteArray();
  }

  private static byte[] chunk(String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(12 + data.length);
    chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, 4 + data.length);
    return chunk.putInt((int) checksum.getValue()).array();
  }
}
