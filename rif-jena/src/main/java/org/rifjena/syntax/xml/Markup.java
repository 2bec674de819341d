package org.rifjena.syntax.xml;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;
import jakarta.xml.bind.annotation.XmlAnyAttribute;
import jakarta.xml.bind.annotation.XmlAnyElement;
import jakarta.xml.bind.annotation.XmlMixed;
import jakarta.xml.bind.annotation.XmlSeeAlso;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Span;

/**
 * The binding of an element of RIF XML. Elements are bound by their stripe, class or role, with all their content in
 * order. A property for each role would let the binding overwrite a repeated role, or pass over an unknown one.
 */
@XmlAccessorType(XmlAccessType.NONE)
@XmlSeeAlso({ClassElement.class, RoleElement.class})
abstract class Markup {
    /** Text and elements. */
    @XmlMixed
    @XmlAnyElement(lax = true)
    List<Object> content = new ArrayList<>();

    /** The attributes that no property binds. */
    @XmlAnyAttribute
    @Nullable
    Map<QName, String> otherAttributes;

    /** The local name; or, in a foreign namespace, the name as written followed by that namespace. */
    String name = "";

    /** Where the start tag was read. */
    Span span = Span.NONE;

    /** Whether the content starts with a CDATA section, so that white space around it is meant. */
    boolean verbatim;

    /** Whether it is written with no layout inside it. */
    boolean oneLine;

    /** The binding context, made on first use. */
    static JAXBContext context() {
        return Binding.CONTEXT;
    }

    List<Markup> elements() {
        List<Markup> elements = new ArrayList<>(content.size());
        for (Object item : content) {
            if (item instanceof Markup element) {
                elements.add(element);
            }
        }
        return elements;
    }

    /** The text, without the layout before an inner element. */
    String text() {
        StringBuilder all = new StringBuilder();
        for (Object item : content) {
            if (item instanceof String text) {
                all.append(text);
            } else if (all.chars().allMatch(Character::isWhitespace)) {
                all.setLength(0);
            }
        }
        return all.toString();
    }

    private static final class Binding {
        static final JAXBContext CONTEXT = create();

        /** The runtime lies beside this library, where a host's context class loader may not look. */
        private static JAXBContext create() {
            Thread thread = Thread.currentThread();
            ClassLoader host = thread.getContextClassLoader();
            thread.setContextClassLoader(Markup.class.getClassLoader());
            try {
                return JAXBContext.newInstance(Markup.class);
            } catch (JAXBException e) {
                throw new IllegalStateException("RIF XML needs a Jakarta XML Binding runtime", e);
            } finally {
                thread.setContextClassLoader(host);
            }
        }
    }
}
