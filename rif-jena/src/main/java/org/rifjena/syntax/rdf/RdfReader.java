package org.rifjena.syntax.rdf;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Document;
import org.rifjena.syntax.rdf.Descriptions.Statement;
import org.rifjena.syntax.striped.Parts;
import org.rifjena.syntax.striped.Place;
import org.rifjena.syntax.striped.Tag;
import org.rifjena.syntax.text.Names;
import org.rifjena.syntax.text.ReadContext;

/** Reads RIF in RDF. A graph holds one document; whatever else it holds is reported. */
public final class RdfReader {
    private RdfReader() {}

    /** Reads the text of the context, in whichever syntax of RDF it is. */
    public static Document document(ReadContext context) {
        return read(RdfText.parse(context), context);
    }

    /** Reads the same as triples, with the place of each, where they hold rules of another language. */
    public static void triples(ReadContext context, BiConsumer<Triple, Span> receiver) {
        RdfText.parse(context).all().forEach(statement -> receiver.accept(statement.triple, statement.span));
    }

    public static Document document(Graph graph, ReadContext context) {
        Descriptions descriptions = new Descriptions();
        Span whole = Span.whole(context.source());
        graph.find().forEach(triple -> descriptions.add(triple, whole));
        declare(graph.getPrefixMapping().getNsPrefixMap(), context);
        return read(descriptions, context);
    }

    static void declare(Map<String, String> prefixes, ReadContext context) {
        prefixes.forEach((prefix, iri) -> {
            if (Names.isAbsolute(iri)) {
                context.names().declarePrefix(prefix, iri, Span.whole(context.source()));
            }
        });
    }

    private static Document read(Descriptions descriptions, ReadContext context) {
        Statement root = root(descriptions, context);
        Object value = new NodeReader(descriptions, context).read(root.triple.getSubject(), Place.ROOT, root.span);
        if (value == null) {
            throw new RifException(RifException.Kind.INPUT, context.diagnostics());
        }
        reportUnused(descriptions, context);
        return Parts.document(value, context);
    }

    /** A statement about the document's node; or, with no document, about the first part that is in no other. */
    private static Statement root(Descriptions descriptions, ReadContext context) {
        List<Statement> documents = descriptions.all().stream()
                .filter(statement -> statement.property().equals(RDF.Nodes.type)
                        && statement.value().equals(RifVocabulary.type(Tag.DOCUMENT)))
                .toList();
        if (documents.size() > 1) {
            throw context.failure(InterchangeCode.SEVERAL_DOCUMENTS.at(documents.get(1).span, documents.size()));
        } else if (documents.size() == 1) {
            return documents.get(0);
        }
        List<Statement> rif =
                descriptions.all().stream().filter(RdfReader::isRif).toList();
        if (rif.isEmpty()) {
            Span first = descriptions.all().stream()
                    .findFirst()
                    .map(statement -> statement.span)
                    .orElse(Span.whole(context.source()));
            throw context.failure(
                    InterchangeCode.DATA_NOT_RULES.at(first, context.source().name()));
        }
        Set<Node> inner = descriptions.all().stream().map(Statement::value).collect(Collectors.toSet());
        return rif.stream()
                .filter(statement -> !inner.contains(statement.triple.getSubject()))
                .findFirst()
                .orElse(rif.get(0));
    }

    /** Whether a triple describes rules. One with {@code rif:usedWithProfile} only refers to them. */
    private static boolean isRif(Statement statement) {
        return statement.property().equals(RDF.Nodes.type)
                ? Tag.named(RifVocabulary.localName(statement.value())).isPresent()
                : NodeReader.isRifProperty(statement.property());
    }

    private static void reportUnused(Descriptions descriptions, ReadContext context) {
        List<Statement> unused =
                descriptions.all().stream().filter(statement -> !statement.used).toList();
        Optional<Statement> detached = unused.stream().filter(RdfReader::isRif).findFirst();
        if (detached.isPresent()) {
            context.report(InterchangeCode.DETACHED_RULES.at(detached.get().span));
        } else if (!unused.isEmpty()) {
            Statement first = unused.get(0);
            context.report(InterchangeCode.OTHER_TRIPLES.at(first.span, unused.size(), NodeFmtLib.str(first.triple)));
        }
    }
}
