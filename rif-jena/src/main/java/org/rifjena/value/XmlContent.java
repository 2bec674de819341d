package org.rifjena.value;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.regex.Pattern;
import javax.xml.crypto.OctetStreamData;
import javax.xml.crypto.dsig.CanonicalizationMethod;
import javax.xml.crypto.dsig.TransformException;
import javax.xml.crypto.dsig.TransformService;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The values of {@code rdf:XMLLiteral}: balanced XML content, in exclusive canonical form. */
final class XmlContent {
    /** Inside an element no document type can be declared, so nothing is ever fetched or expanded. */
    private static final String OPEN = "<w>";

    private static final String CLOSE = "</w>";

    /** ASCII with no markup, and nothing that the canonical form escapes. */
    private static final Pattern PLAIN = Pattern.compile("[\\t\\n -~&&[^<>&]]*+");

    private XmlContent() {}

    /** The canonical form, or null if the text is not balanced XML. */
    static @Nullable String canonical(String text) {
        // To load the canonicaliser takes a tenth of a second, and every run under OWL asks about a few plain texts.
        if (PLAIN.matcher(text).matches()) {
            return text;
        }
        byte[] document = (OPEN + text + CLOSE).getBytes(StandardCharsets.UTF_8);
        try {
            // The canonicaliser would print its complaints, so a silent parser goes first.
            SAXParserFactory parsers = SAXParserFactory.newDefaultNSInstance();
            parsers.newSAXParser().parse(new ByteArrayInputStream(document), new DefaultHandler());
            TransformService service =
                    TransformService.getInstance(CanonicalizationMethod.EXCLUSIVE_WITH_COMMENTS, "DOM");
            service.init(null);
            var result =
                    (OctetStreamData) service.transform(new OctetStreamData(new ByteArrayInputStream(document)), null);
            String whole = new String(result.getOctetStream().readAllBytes(), StandardCharsets.UTF_8);
            return whole.substring(OPEN.length(), whole.length() - CLOSE.length());
        } catch (SAXException | IOException notXml) {
            return null;
        } catch (TransformException noCanonicalForm) {
            // Canonical XML leaves relative namespace names undefined.
            return text;
        } catch (GeneralSecurityException | ParserConfigurationException e) {
            throw new IllegalStateException("this Java runtime cannot canonicalise XML", e);
        }
    }
}
