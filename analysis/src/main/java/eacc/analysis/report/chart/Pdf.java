package eacc.analysis.report.chart;

import eacc.analysis.report.chart.Drawing.Mark;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.pdfbox.filter.Filter;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;

/** Writes a drawing as a one-page PDF. It embeds any font that it uses, as publishers demand. */
final class Pdf {

  static {
    // At its usual level, compression takes half of the time of a PDF.
    System.getProperties().putIfAbsent(Filter.SYSPROP_DEFLATELEVEL, "1");
  }

  private Pdf() {}

  static byte[] of(Drawing drawing) throws IOException {
    try (PDDocument document = new PDDocument()) {
      float points = drawing.size().points();
      PDPage page =
          new PDPage(new PDRectangle(drawing.width() * points, drawing.height() * points));
      document.addPage(page);
      document.getDocumentInformation().setTitle(drawing.title());
      // Left to itself, PDFBox derives the document's id from the time.
      document.setDocumentId(0L);
      PDType0Font font = drawing.size().forPaper() ? embed(document) : null;
      try (PDPageContentStream out = new PDPageContentStream(document, page)) {
        out.transform(new Matrix(points, 0, 0, -points, 0, drawing.height() * points));
        out.setLineJoinStyle(BasicStroke.JOIN_ROUND);
        for (Mark mark : drawing.marks()) {
          out.saveGraphicsState();
          Drawing.Lettering text = mark.text();
          if (font != null && text != null) {
            set(out, font, mark.color(), text);
          } else {
            write(out, mark);
          }
          out.restoreGraphicsState();
        }
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    }
  }

  private static PDType0Font embed(PDDocument document) throws IOException {
    try (InputStream file = Typeface.file()) {
      return PDType0Font.load(document, file);
    }
  }

  private static void set(
      PDPageContentStream out, PDType0Font font, Color color, Drawing.Lettering text)
      throws IOException {
    AffineTransform place = new AffineTransform(text.place());
    place.scale(1, -1);
    out.setNonStrokingColor(color);
    out.beginText();
    out.setFont(font, text.size());
    out.setTextMatrix(new Matrix(place));
    out.showText(text.text());
    out.endText();
  }

  private static void write(PDPageContentStream out, Mark mark) throws IOException {
    float[] rgba = mark.color().getRGBComponents(null);
    BasicStroke stroke = mark.stroke();
    if (stroke == null) {
      if (rgba[3] < 1) {
        PDExtendedGraphicsState translucent = new PDExtendedGraphicsState();
        translucent.setNonStrokingAlphaConstant(rgba[3]);
        out.setGraphicsStateParameters(translucent);
      }
      out.setNonStrokingColor(rgba[0], rgba[1], rgba[2]);
      trace(out, mark.path());
      out.fill();
    } else {
      out.setStrokingColor(rgba[0], rgba[1], rgba[2]);
      out.setLineWidth(stroke.getLineWidth());
      if (stroke.getDashArray() != null) {
        out.setLineDashPattern(stroke.getDashArray(), 0);
      }
      trace(out, mark.path());
      out.stroke();
    }
  }

  private static void trace(PDPageContentStream out, Path2D path) throws IOException {
    float[] p = new float[6];
    float x = 0;
    float y = 0;
    for (PathIterator parts = path.getPathIterator(null); !parts.isDone(); parts.next()) {
      int end = 0;
      switch (parts.currentSegment(p)) {
        case PathIterator.SEG_MOVETO -> out.moveTo(p[0], p[1]);
        case PathIterator.SEG_LINETO -> out.lineTo(p[0], p[1]);
        case PathIterator.SEG_QUADTO -> {
          out.curveTo(
              (x + 2 * p[0]) / 3,
              (y + 2 * p[1]) / 3,
              (2 * p[0] + p[2]) / 3,
              (2 * p[1] + p[3]) / 3,
              p[2],
              p[3]);
          end = 2;
        }
        case PathIterator.SEG_CUBICTO -> {
          out.curveTo(p[0], p[1], p[2], p[3], p[4], p[5]);
          end = 4;
        }
        default -> out.closePath();
      }
      x = p[end];
      y = p[end + 1];
    }
  }
}
