package org.rifjena.data;

import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.FactoryRDFStd;
import org.apache.jena.riot.system.ParserProfileStd;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.rifjena.syntax.text.Names;
import org.rifjena.value.Datatype;
import org.rifjena.value.Numbers;
import org.rifjena.value.Strings;

/**
 * Makes the terms of one file for RIOT's parsers. Blank nodes get labels that are the same on every run, and an IRI
 * that needs no resolving is not parsed, which is where RIOT spends much of its time.
 */
final class DataTerms extends ParserProfileStd {
    private static final int CACHED = 1 << 14;

    private final @Nullable Node[] recent = new Node[CACHED];
    /** Their hashes, which spare a miss the reading of a term that has left the processor's cache. */
    private final int[] hashes = new int[CACHED];

    private final @Nullable Node[] recentLiterals = new Node[CACHED];

    private final boolean absoluteOnly;

    /** @param absoluteOnly whether the syntax has no relative IRIs, so that one gets a warning */
    DataTerms(String base, boolean absoluteOnly, String scope, ErrorHandler errors, Context context) {
        super(
                new BlankNodes(scope),
                errors,
                IRIxResolver.create().base(base).allowRelative(false).build(),
                PrefixMapFactory.create(),
                context,
                false,
                false);
        this.absoluteOnly = absoluteOnly;
    }

    @Override
    public String resolveIRI(String iri, long line, long column) {
        String resolved = super.resolveIRI(iri, line, column);
        if (absoluteOnly && !Names.isAbsolute(iri)) {
            getErrorHandler()
                    .warning(
                            "the relative IRI <" + iri + "> is not allowed in this syntax, and was read as <" + resolved
                                    + ">",
                            line,
                            column);
        }
        return resolved;
    }

    @Override
    public Node createURI(String iri, long line, long column) {
        int hash = iri.hashCode();
        int slot = (hash ^ (hash >>> 16)) & (CACHED - 1);
        Node known = recent[slot];
        if (hashes[slot] == hash && known != null && known.getURI().equals(iri)) {
            return known;
        }
        if (!isResolved(iri)) {
            return super.createURI(iri, line, column);
        }
        Node node = NodeFactory.createURI(iri);
        recent[slot] = node;
        hashes[slot] = hash;
        return node;
    }

    /** What stands before a label of the file in the label of its blank node. */
    String labelStem() {
        return getFactorRDF().createBlankNode("").getBlankNodeLabel();
    }

    /** Jena parses a literal as it makes it, and data repeats its numbers and dates. */
    @Override
    public Node createTypedLiteral(String lexical, RDFDatatype datatype, long line, long column) {
        int slot = lexical.hashCode() & (CACHED - 1);
        Node known = recentLiterals[slot];
        if (known == null
                || !known.getLiteralLexicalForm().equals(lexical)
                || !known.getLiteralDatatype().equals(datatype)) {
            int small = XSDDatatype.XSDinteger.equals(datatype) ? Numbers.small(lexical) : Numbers.NOT_SMALL;
            known = small != Numbers.NOT_SMALL ? Numbers.of(small) : parsed(lexical, datatype, line, column);
            recentLiterals[slot] = known;
        }
        return known;
    }

    @Override
    public Node createStringLiteral(String lexical, long line, long column) {
        return Strings.of(lexical);
    }

    private Node parsed(String lexical, RDFDatatype datatype, long line, long column) {
        Datatype type = lexical.length() > Datatype.MOST_DIGITS_READ ? Datatype.of(datatype.getURI()) : null;
        if (type != null && type.isTooLong(lexical)) {
            throw new BeyondLimit("a number may have at most " + Datatype.MOST_DIGITS_READ + " digits", line, column);
        }
        try {
            return super.createTypedLiteral(lexical, datatype, line, column);
        } catch (NumberFormatException tooFine) {
            throw new BeyondLimit("Jena reads at most 9 digits in a part of a time or of a duration", line, column);
        }
    }

    /** A literal that may well be valid, and that cannot be read. */
    static final class BeyondLimit extends RiotParseException {
        private static final long serialVersionUID = 1;

        BeyondLimit(String limit, long line, long column) {
            super(limit, line, column);
        }
    }

    static boolean isResolved(String iri) {
        return (iri.startsWith("http://") || iri.startsWith("https://") || iri.startsWith("urn:"))
                && !iri.contains("/.");
    }

    @Override
    public Triple createTriple(Node subject, Node predicate, Node object, long line, long column) {
        checkTriple(subject, predicate, object, line, column);
        return Triple.create(subject, predicate, object);
    }

    @Override
    public Quad createQuad(Node graph, Node subject, Node predicate, Node object, long line, long column) {
        checkQuad(graph, subject, predicate, object, line, column);
        return Quad.create(graph, subject, predicate, object);
    }

    private static final class BlankNodes extends FactoryRDFStd {
        private final String scope;
        private long unlabelled;

        BlankNodes(String scope) {
            this.scope = scope;
        }

        @Override
        public Node createBlankNode(String label) {
            return NodeFactory.createBlankNode(scope + "n" + label);
        }

        @Override
        public Node createBlankNode() {
            return NodeFactory.createBlankNode(scope + "b" + unlabelled++);
        }
    }
}
