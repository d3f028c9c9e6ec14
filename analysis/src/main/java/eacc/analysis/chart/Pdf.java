package eacc.analysis.chart;

import eacc.analysis.chart.Drawing.Mark;
import java.awt.BasicStroke;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;

/** Writes a drawing as a one-page PDF with no fonts, so no publisher's check finds one missing. */
final class Pdf {
  private static final float POINTS = 0.75f;

  private Pdf() {}

  static byte[] of(Drawing drawing) throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDPage page =
          new PDPage(new PDRectangle(drawing.width() * POINTS, drawing.height() * POINTS));
      document.addPage(page);
      document.getDocumentInformation().setTitle(drawing.title());
      // Left to itself, PDFBox derives the document's id from the time.
      document.setDocumentId(0L);
      try (PDPageContentStream out = new PDPageContentStream(document, page)) {
        out.transform(new Matrix(POINTS, 0, 0, -POINTS, 0, drawing.height() * POINTS));
        out.setLineJoinStyle(BasicStroke.JOIN_ROUND);
        for (Mark mark : drawing.marks()) {
          out.saveGraphicsState();
          write(out, mark);
          out.restoreGraphicsState();
        }
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    }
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
