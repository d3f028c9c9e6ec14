package eacc.analysis.report.chart;

import eacc.analysis.report.chart.Drawing.Mark;
import eacc.analysis.report.reading.Wording;
import java.awt.BasicStroke;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes a drawing as SVG, rounded to what can be seen, since a page embeds dozens. */
final class Svg {
  /** By the constants of {@link PathIterator}: each segment's command, and its count of numbers. */
  private static final String COMMANDS = "MLQCZ";

  private static final int[] NUMBERS = {2, 2, 4, 6, 0};

  private Svg() {}

  static byte[] of(Drawing drawing) throws IOException {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartElement("svg");
      xml.writeDefaultNamespace("http://www.w3.org/2000/svg");
      xml.writeAttribute("width", length(drawing.width(), drawing.size()));
      xml.writeAttribute("height", length(drawing.height(), drawing.size()));
      xml.writeAttribute("viewBox", "0 0 " + drawing.width() + " " + drawing.height());
      xml.writeAttribute("stroke-linejoin", "round");
      xml.writeStartElement("title");
      xml.writeCharacters(Wording.printable(drawing.title()));
      xml.writeEndElement();
      xml.writeEmptyElement("rect");
      xml.writeAttribute("width", "100%");
      xml.writeAttribute("height", "100%");
      xml.writeAttribute("fill", "#fff");
      for (Mark mark : drawing.marks()) {
        xml.writeCharacters("\n");
        Drawing.Lettering lettering = mark.text();
        if (drawing.size().forPaper() && lettering != null) {
          set(xml, mark, lettering);
        } else {
          write(xml, mark);
        }
      }
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static String length(int units, ChartSize size) {
    return size.forPaper() ? numbers(units * size.points()) + "pt" : String.valueOf(units);
  }

  private static String color(Mark mark) {
    return "#" + HexFormat.of().toHexDigits(mark.color().getRGB()).substring(2);
  }

  private static void set(XMLStreamWriter xml, Mark mark, Drawing.Lettering text)
      throws XMLStreamException {
    double[] m = new double[6];
    text.place().getMatrix(m);
    xml.writeStartElement("text");
    xml.writeAttribute("font-family", "Liberation Sans, Arial, Helvetica, sans-serif");
    xml.writeAttribute("font-size", numbers(text.size()));
    xml.writeAttribute("fill", color(mark));
    xml.writeAttribute(
        "transform",
        Arrays.stream(m)
            .mapToObj(value -> numbers((float) value))
            .collect(Collectors.joining(" ", "matrix(", ")")));
    xml.writeCharacters(Wording.printable(text.text()));
    xml.writeEndElement();
  }

  private static void write(XMLStreamWriter xml, Mark mark) throws XMLStreamException {
    String color = color(mark);
    BasicStroke stroke = mark.stroke();
    xml.writeEmptyElement("path");
    xml.writeAttribute("fill", stroke == null ? color : "none");
    if (stroke != null) {
      xml.writeAttribute("stroke", color);
      xml.writeAttribute("stroke-width", numbers(stroke.getLineWidth()));
      if (stroke.getDashArray() != null) {
        xml.writeAttribute("stroke-dasharray", numbers(stroke.getDashArray()));
      }
    }
    if (mark.color().getAlpha() < 255) {
      xml.writeAttribute("opacity", numbers(mark.color().getAlpha() / 255f));
    }
    xml.writeAttribute("d", outline(mark.path()));
  }

  private static String outline(Path2D path) {
    StringBuilder text = new StringBuilder();
    float[] values = new float[6];
    for (PathIterator parts = path.getPathIterator(null); !parts.isDone(); parts.next()) {
      int segment = parts.currentSegment(values);
      append(text.append(COMMANDS.charAt(segment)), values, NUMBERS[segment]);
    }
    return text.toString();
  }

  private static String numbers(float... values) {
    return append(new StringBuilder(), values, values.length).toString();
  }

  private static StringBuilder append(StringBuilder text, float[] values, int count) {
    for (int i = 0; i < count; i++) {
      int hundredths = Math.round(Math.abs(values[i]) * 100);
      text.append(i > 0 ? " " : "").append(values[i] < 0 ? "-" : "").append(hundredths / 100);
      text.append('.').append(hundredths / 10 % 10).append(hundredths % 10);
    }
    return text;
  }
}
