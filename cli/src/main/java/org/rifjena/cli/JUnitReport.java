package org.rifjena.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes the verdicts of cases as JUnit's XML, which build servers read. */
final class JUnitReport {
    private JUnitReport() {}

    static void write(List<TestStep.Verdict> verdicts, OutputStream out) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", "rif test");
            xml.writeAttribute("tests", Integer.toString(verdicts.size()));
            xml.writeAttribute(
                    "failures",
                    Long.toString(verdicts.stream()
                            .filter(it -> !it.faults().isEmpty())
                            .count()));
            xml.writeAttribute("errors", "0");
            for (TestStep.Verdict verdict : verdicts) {
                xml.writeCharacters("\n");
                xml.writeStartElement("testcase");
                xml.writeAttribute("classname", legal(verdict.step().folder()));
                xml.writeAttribute("name", legal(verdict.step().name()));
                xml.writeAttribute("time", Double.toString(verdict.time().toMillis() / 1000.0));
                if (!verdict.faults().isEmpty()) {
                    xml.writeStartElement("failure");
                    xml.writeAttribute(
                            "message",
                            legal(verdict.faults().lines().findFirst().orElse("")));
                    xml.writeCharacters(legal(verdict.faults()));
                    xml.writeEndElement();
                }
                xml.writeEndElement();
            }
            xml.writeEndDocument();
            xml.flush();
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    /** XML cannot hold most control characters, and a terminal should not get them. */
    static String legal(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n\\t]]", "\uFFFD");
    }
}
