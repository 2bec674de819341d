package org.rifjena.spark;

import java.util.Iterator;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.imports.Directives;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.view.Feed;
import org.rifjena.view.RdfView;

/** Turns statements into the rows that the library's {@link Feed} would give an engine. */
final class RowFeed {
    /** The triples of the data that may bring in rules or ontologies: subject, predicate and object. */
    static final Relation DIRECTIVE = Relation.auxiliary("spark directive", 3);

    private final EntryWriter writer;
    private Words out = new Words();

    private RowFeed(Numbering numbering) {
        this.writer = new EntryWriter(numbering);
    }

    /** The rows of the data, all of whose graphs the rules see as one. */
    static Iterator<RowBlock> ofData(Iterator<Quad> data, RdfView view, Numbering numbering) {
        RowFeed rows = new RowFeed(numbering);
        return RowBlock.write(0, data, (quad, words) -> {
            rows.out = words;
            Triple triple = quad.asTriple();
            Feed.facts(view, triple, rows::add);
            Feed.namedFacts(view, quad, rows::add);
            if (Directives.concerns(triple)) {
                rows.add(Atom.row(DIRECTIVE, triple.getSubject(), triple.getPredicate(), triple.getObject()));
            }
        });
    }

    /** The rows of the graphs that came with the rules. */
    static Iterator<RowBlock> ofImports(Rulebase rules, Numbering numbering) {
        RowFeed rows = new RowFeed(numbering);
        rules.imported().find().forEach(triple -> Feed.facts(rules.view(), triple, rows::add));
        rules.combination().namedData().forEach(quad -> Feed.namedFacts(rules.view(), quad, rows::add));
        return RowBlock.of(0, RowBlock.rows(rows.out.take(), 0));
    }

    private void add(Atom fact) {
        writer.write(fact, out);
    }
}
