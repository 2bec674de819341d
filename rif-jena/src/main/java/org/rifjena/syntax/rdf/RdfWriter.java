package org.rifjena.syntax.rdf;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.riot.RDFWriterBuilder;
import org.apache.jena.riot.RIOT;
import org.apache.jena.shared.CannotEncodeCharacterException;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Element;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Var;
import org.rifjena.syntax.striped.Prefixes;
import org.rifjena.syntax.striped.Role;
import org.rifjena.syntax.striped.Stripe;

/** Writes a document as RIF in RDF. */
public final class RdfWriter {
    private static final Pattern TAGGED =
            Pattern.compile("(.*)@([a-zA-Z]{2,8}(?:-[a-zA-Z0-9]{1,8}){0,8})", Pattern.DOTALL);

    private final Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
    private final Set<String> usedIds = new HashSet<>(Set.of(RDF.nil.getURI()));

    private int blankNodes;

    private RdfWriter() {}

    static Graph graph(Document document) {
        RdfWriter writer = new RdfWriter();
        writer.graph.getPrefixMapping().setNsPrefixes(Prefixes.of(document));
        writer.graph
                .getPrefixMapping()
                .withDefaultMappings(PrefixMapping.Factory.create()
                        .setNsPrefix("rif", Namespaces.RIF)
                        .setNsPrefix("rdf", Namespaces.RDF)
                        .setNsPrefix("xs", Namespaces.XS));
        writer.add(Stripe.of(document));
        return writer.graph;
    }

    /** Throws a {@link RifException} if the document has something that this syntax cannot hold */
    public static String write(Document document, Lang syntax) {
        Graph graph = graph(document);
        if (syntax.equals(Lang.JSONLD) || syntax.equals(Lang.JSONLD11)) {
            return FlatJsonLd.write(graph);
        }
        // Jena's TriX writer indents the lines within a string.
        if (syntax.equals(Lang.TRIX)
                && graph.stream()
                        .map(Triple::getObject)
                        .anyMatch(node ->
                                node.isLiteral() && node.getLiteralLexicalForm().contains("\n"))) {
            throw new RifException(InterchangeCode.UNWRITABLE.at(document.span(), "a line break", "TriX"));
        }
        RDFWriterBuilder writer = RDFWriter.source(graph).set(RIOT.symTurtleIndentStyle, "long");
        try {
            // The nested form of RDF/XML recurses along lists.
            return (syntax.equals(Lang.RDFXML) ? writer.format(RDFFormat.RDFXML_PLAIN) : writer.lang(syntax))
                    .asString();
        } catch (CannotEncodeCharacterException e) {
            String character = String.format(Locale.ROOT, "the character U+%04X", (int) e.getBadChar());
            throw new RifException(InterchangeCode.UNWRITABLE.at(document.span(), character, syntax.getLabel()));
        }
    }

    private Node add(Stripe stripe) {
        Node node = nodeFor(stripe);
        graph.add(node, RDF.Nodes.type, RifVocabulary.type(stripe.tag()));
        for (Role role : stripe.tag().roles()) {
            if (role == Role.ID && node.isURI()) {
                continue;
            }
            List<Node> fillers = new ArrayList<>();
            for (Object filler : stripe.fillers(role)) {
                fillers.add(
                        filler instanceof String text
                                ? NodeFactory.createLiteralString(text)
                                : add(stripe.inner(role, filler)));
            }
            // Arguments and items are left out when there are none, as their elements are in XML.
            if (!fillers.isEmpty() || (role.count() == Role.Count.REPEATED && role != Role.NAMED_ARGS)) {
                graph.add(node, RifVocabulary.property(role), role.isList() ? list(fillers) : fillers.get(0));
            }
        }
        if (stripe.value() instanceof Var variable) {
            graph.add(node, RifVocabulary.VARNAME, NodeFactory.createLiteralString(variable.name()));
        } else if (stripe.value() instanceof Const constant) {
            addConstant(node, constant);
        }
        return node;
    }

    /** An id is the IRI of its node. One that cannot be, since it is taken or is no IRI, is given by {@code rif:id}. */
    private Node nodeFor(Stripe stripe) {
        Const id = stripe.value() instanceof Element element ? element.meta().id() : null;
        boolean names = id != null
                && id.isIri()
                && !id.meta().isAnnotated()
                && Prefixes.isPlainIri(id.lexical())
                && usedIds.add(id.lexical());
        return id != null && names ? NodeFactory.createURI(id.lexical()) : blankNode();
    }

    private void addConstant(Node node, Const constant) {
        if (constant.isIri()) {
            graph.add(
                    node,
                    RifVocabulary.CONST_IRI,
                    NodeFactory.createLiteralDT(constant.lexical(), XSDDatatype.XSDanyURI));
        } else if (constant.isLocal()) {
            graph.add(node, RifVocabulary.CONST_NAME, NodeFactory.createLiteralString(constant.lexical()));
        } else {
            graph.add(node, RifVocabulary.VALUE, literal(constant));
        }
    }

    private static Node literal(Const constant) {
        Matcher tagged = TAGGED.matcher(constant.lexical());
        if (constant.type().equals(Const.PLAIN_LITERAL) && tagged.matches()) {
            Node literal = NodeFactory.createLiteralLang(tagged.group(1), tagged.group(2));
            // Jena changes the case of a tag, so another spelling stays in the lexical form.
            if (literal.getLiteralLanguage().equals(tagged.group(2))) {
                return literal;
            }
        }
        String type = constant.type();
        if (!Prefixes.isPlainIri(type)
                || type.equals(RDF.langString.getURI())
                || type.equals(RDF.dirLangString.getURI())) {
            throw new RifException(
                    InterchangeCode.UNWRITABLE.at(constant.span(), "a constant of type <" + type + ">", "RDF"));
        }
        return NodeFactory.createLiteralDT(constant.lexical(), NodeFactory.getType(type));
    }

    /** Numbered, so that the same document always gives the same text. */
    private Node blankNode() {
        return NodeFactory.createBlankNode("n" + ++blankNodes);
    }

    private Node list(List<Node> items) {
        Node rest = RDF.Nodes.nil;
        for (int i = items.size() - 1; i >= 0; i--) {
            Node cell = blankNode();
            graph.add(cell, RDF.Nodes.first, items.get(i));
            graph.add(cell, RDF.Nodes.rest, rest);
            rest = cell;
        }
        return rest;
    }
}
