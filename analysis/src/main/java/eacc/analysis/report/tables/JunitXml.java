package eacc.analysis.report.tables;

import eacc.analysis.report.judging.ExpectationCheck;
import eacc.analysis.report.judging.ExpectationCheck.State;
import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes the expectations, and whether every trial succeeded, as test cases for a CI system. */
public final class JunitXml {
  private JunitXml() {}

  public static void write(Path file, Study study, List<ExpectationCheck> verdicts)
      throws IOException {
    List<ExpectationCheck> cases = new ArrayList<>(verdicts);
    cases.add(
        new ExpectationCheck(
            "no trial failed",
            study.failed() + study.unfinished() == 0 ? State.MET : State.NOT_MET,
            study.failed()
                + " of "
                + study.trials().count()
                + " trials failed"
                + (study.unfinished() > 0
                    ? ", and " + study.unfinished() + " ran out of time"
                    : "")));
    String suite = Wording.printable(study.experiment().name() + " (" + study.kind() + ")");
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", suite);
      xml.writeAttribute("tests", String.valueOf(cases.size()));
      xml.writeAttribute("failures", count(cases, State.NOT_MET));
      xml.writeAttribute("errors", "0");
      xml.writeAttribute("skipped", count(cases, State.SKIPPED));
      for (ExpectationCheck verdict : cases) {
        xml.writeCharacters("\n  ");
        write(xml, suite, verdict);
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
    Files.writeString(file, text + "\n");
  }

  private static void write(XMLStreamWriter xml, String suite, ExpectationCheck verdict)
      throws XMLStreamException {
    String found = Wording.printable(verdict.found());
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", suite);
    xml.writeAttribute("name", Wording.printable(verdict.claim()));
    if (verdict.state() != State.MET) {
      xml.writeEmptyElement(verdict.state() == State.SKIPPED ? "skipped" : "failure");
      xml.writeAttribute("message", found);
    }
    xml.writeStartElement("system-out");
    xml.writeCharacters(found);
    xml.writeEndElement();
    xml.writeEndElement();
  }

  private static String count(List<ExpectationCheck> cases, State state) {
    return String.valueOf(cases.stream().filter(verdict -> verdict.state() == state).count());
  }
}
