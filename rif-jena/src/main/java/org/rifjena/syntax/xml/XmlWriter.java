package org.rifjena.syntax.xml;

import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.namespace.QName;
import org.apache.jena.util.XMLChar;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Element;
import org.rifjena.model.NamedArg;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Slot;
import org.rifjena.model.Var;
import org.rifjena.syntax.striped.Prefixes;
import org.rifjena.syntax.striped.Role;
import org.rifjena.syntax.striped.Stripe;

/**
 * Writes RIF XML, which is valid against the W3C schema if the document is BLD. It has no DOCTYPE, which many parsers
 * refuse; prefixes are kept as namespace declarations. Class elements are marshalled one at a time, with gaps for
 * those inside them, because the marshaller's recursion would overflow the stack on a deep document.
 */
public final class XmlWriter {
    private XmlWriter() {}

    /** Throws a {@link RifException} if the document has a character that XML cannot hold. */
    public static String write(Document document) {
        StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        Map<String, String> prefixes = Prefixes.of(document);
        Deque<XmlLayout.Piece> pending = new ArrayDeque<>();
        pending.push(new XmlLayout.Piece("", Stripe.of(document), 0, XmlLayout.NOT_FLAT));
        try {
            Marshaller marshaller = Markup.context().createMarshaller();
            while (!pending.isEmpty()) {
                XmlLayout.Piece next = pending.pop();
                out.append(next.text());
                if (next.gap() != null) {
                    XmlLayout layout = new XmlLayout(prefixes, next.depth(), next.flatFrom());
                    marshaller.setListener(layout.listener());
                    marshaller.marshal(classElement(next.gap()), layout);
                    layout.pieces().descendingIterator().forEachRemaining(pending::push);
                }
            }
        } catch (JAXBException e) {
            throw new IllegalStateException(e);
        }
        return out.append('\n').toString();
    }

    private static JAXBElement<ClassElement> classElement(Stripe stripe) {
        ClassElement element = new ClassElement();
        Span span = ((Element) stripe.value()).span();
        for (Role role : stripe.tag().roles()) {
            List<?> fillers = stripe.fillers(role);
            if (role == Role.DIALECT) {
                fillers.forEach(dialect -> element.dialect = writable((String) dialect, span));
            } else if (role.count() != Role.Count.SEQUENCE) {
                fillers.forEach(filler -> element.content.add(roleElement(stripe, role, List.of(filler), span)));
            } else if (!fillers.isEmpty()) {
                element.content.add(roleElement(stripe, role, fillers, span));
            }
        }
        if (stripe.value() instanceof Const constant) {
            element.type = writable(constant.type(), span);
            addText(element, constant.lexical(), Leaves.isTrimmed(constant.type()), span);
        } else if (stripe.value() instanceof Var variable) {
            addText(element, variable.name(), true, span);
        }
        return named(stripe.tag().localName(), ClassElement.class, element);
    }

    private static JAXBElement<RoleElement> roleElement(Stripe owner, Role role, List<?> fillers, Span span) {
        RoleElement element = new RoleElement();
        for (Object filler : fillers) {
            if (filler instanceof String text) {
                addText(element, text, true, span);
            } else if (filler instanceof NamedArg arg) {
                ClassElement name = new ClassElement();
                addText(name, arg.name(), true, span);
                element.content.add(named("Name", ClassElement.class, name));
                element.content.add(gap(owner.inner(Role.ARG_VALUE, arg.value())));
            } else if (filler instanceof Slot slot) {
                element.content.add(gap(owner.inner(Role.SLOT_KEY, slot.key())));
                element.content.add(gap(owner.inner(Role.SLOT_VALUE, slot.value())));
            } else {
                element.content.add(gap(owner.inner(role, filler)));
                element.oneLine = fillers.size() == 1 && (filler instanceof Var || filler instanceof Const);
            }
        }
        if (role.count() == Role.Count.SEQUENCE || role == Role.SLOTS || role == Role.NAMED_ARGS) {
            element.ordered = "yes";
        }
        return named(role.element(), RoleElement.class, element);
    }

    private static JAXBElement<ClassElement> gap(Stripe stripe) {
        ClassElement element = new ClassElement();
        element.value = stripe;
        return named(XmlLayout.GAP, ClassElement.class, element);
    }

    private static void addText(Markup element, String text, boolean isTrimmed, Span span) {
        element.content.add(writable(text, span));
        element.oneLine = true;
        element.verbatim = isTrimmed && !text.trim().equals(text);
    }

    private static String writable(String text, Span span) {
        text.codePoints().filter(XMLChar::isInvalid).findFirst().ifPresent(c -> {
            String character = String.format(Locale.ROOT, "the character U+%04X", c);
            throw new RifException(InterchangeCode.UNWRITABLE.at(span, character, "XML"));
        });
        return text;
    }

    private static <T extends Markup> JAXBElement<T> named(String name, Class<T> type, T element) {
        return new JAXBElement<>(new QName(Namespaces.RIF, name), type, element);
    }
}
