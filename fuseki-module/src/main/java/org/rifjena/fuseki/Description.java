package org.rifjena.fuseki;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.ResourceFactory;
import org.apache.jena.rdf.model.Statement;
import org.apache.jena.sparql.util.FmtUtils;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.Texts;

/** The {@code rj:} settings of one thing in a configuration. It knows which were asked for, and so which are unknown. */
final class Description {
    static final String NAMESPACE = "urn:rif-jena:";
    static final String DATASET = NAMESPACE + "Dataset";
    static final Property BASE = ResourceFactory.createProperty(NAMESPACE + "base");

    private final List<Resource> subjects;
    private final Set<String> known = new TreeSet<>();

    /** @param subjects the thing, and any others that may carry its settings */
    Description(List<Resource> subjects) {
        this.subjects = subjects;
    }

    /** A node as the configuration might have written it. */
    static String show(RDFNode node) {
        if (node.isAnon()) {
            return "[ ... ]";
        }
        if (node.isURIResource() && node.asResource().getURI().startsWith(NAMESPACE)) {
            return "rj:" + node.asResource().getURI().substring(NAMESPACE.length());
        }
        return FmtUtils.stringForNode(node.asNode(), node.getModel());
    }

    static RifException unknown(Resource owner, String kind, Resource term, Collection<String> names) {
        String hint = Texts.nearest(term.getURI().substring(NAMESPACE.length()), names)
                .map(name -> "did you mean rj:" + name + "?")
                .orElse("the " + kind + "s are rj:" + String.join(", rj:", names));
        return new RifException(ServerCode.UNKNOWN_SETTING.at(Span.NONE, show(owner), kind, show(term), hint));
    }

    String owner() {
        return show(subjects.get(0));
    }

    /** The values of a setting, in an order that is the same on every start. */
    List<RDFNode> values(String name) {
        known.add(name);
        return subjects.stream()
                .flatMap(subject ->
                        subject.listProperties(ResourceFactory.createProperty(NAMESPACE + name)).toList().stream())
                .map(Statement::getObject)
                .distinct()
                .sorted(Comparator.comparing(RDFNode::toString))
                .toList();
    }

    /** The values of a setting, with each list replaced by its items. */
    List<RDFNode> items(String name) {
        return values(name).stream()
                .flatMap(value -> itemsOf(name, value).stream())
                .toList();
    }

    List<RDFNode> itemsOf(String name, RDFNode value) {
        if (!value.equals(RDF.nil) && !(value.isResource() && value.asResource().hasProperty(RDF.first))) {
            return List.of(value);
        }
        List<RDFNode> items = new ArrayList<>();
        Set<Resource> seen = new HashSet<>();
        for (Resource cell = value.asResource();
                !RDF.nil.equals(cell);
                cell = cell.getPropertyResourceValue(RDF.rest)) {
            if (cell == null || !cell.hasProperty(RDF.first) || !seen.add(cell)) {
                throw wrong(name, value, "a well-formed list");
            }
            items.add(cell.getProperty(RDF.first).getObject());
        }
        return items;
    }

    Optional<RDFNode> one(String name) {
        List<RDFNode> values = values(name);
        if (values.size() > 1) {
            throw new RifException(ServerCode.REPEATED_SETTING.at(Span.NONE, owner(), "rj:" + name));
        }
        return values.stream().findFirst();
    }

    /** A string or an IRI, as text. */
    String text(String name, RDFNode value) {
        if (value.isAnon()) {
            throw wrong(name, value, "a string or an IRI");
        }
        return value.isLiteral()
                ? value.asLiteral().getLexicalForm()
                : value.asResource().getURI();
    }

    Optional<String> text(String name) {
        return one(name).map(value -> text(name, value));
    }

    /** The text of a setting that must have some form. */
    Optional<String> text(String name, String pattern, String expected) {
        return one(name).map(value -> {
            if (value.isAnon() || !text(name, value).matches(pattern)) {
                throw wrong(name, value, expected);
            }
            return text(name, value);
        });
    }

    boolean flag(String name) {
        return text(name, "true|false", "true or false")
                .map(Boolean::parseBoolean)
                .orElse(false);
    }

    /** Only the parser knew where the configuration lies, so a relative location must be written as an IRI. */
    String location(String name, RDFNode value) {
        String text = text(name, value);
        if (!text.matches("(?s)(/|[A-Za-z][A-Za-z0-9+.-]*:).*")) {
            throw wrong(name, value, "a location in angle brackets, as in <" + text + ">");
        }
        return text;
    }

    RifException wrong(String name, RDFNode value, String expected) {
        return new RifException(ServerCode.WRONG_SETTING.at(Span.NONE, owner(), show(value), "rj:" + name, expected));
    }

    RifException missing(String name, String example) {
        return new RifException(ServerCode.MISSING_SETTING.at(Span.NONE, owner(), "rj:" + name, example));
    }

    /** Refuses any {@code rj:} setting that has not been asked for. */
    void refuseTheRest() {
        for (Resource subject : subjects) {
            for (Statement statement : subject.listProperties().toList()) {
                String iri = statement.getPredicate().getURI();
                if (iri.startsWith(NAMESPACE) && !known.contains(iri.substring(NAMESPACE.length()))) {
                    throw unknown(subject, "setting", statement.getPredicate(), known);
                }
            }
        }
    }
}
