package org.rifjena.language.sparql;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.modify.TemplateLib;
import org.rifjena.testing.Translated;

/** The expected result of {@code CONSTRUCT} rules. */
final class Fixpoints {
    private Fixpoints() {}

    /** What ARQ's reference engine adds when the queries are repeated until they add nothing. */
    static Graph ofArq(List<String> queries, Graph data) {
        Graph all = GraphMemFactory.createDefaultGraphSameTerm();
        data.find().forEach(all::add);
        for (int before = -1; before < all.size(); ) {
            before = all.size();
            for (String query : queries) {
                List<Triple> found = new ArrayList<>();
                Query parsed = QueryFactory.create(Translated.PROLOGUE + query);
                TemplateLib.calcTriples(
                                parsed.getConstructTemplate().getTriples(),
                                Algebra.execRef(Algebra.compile(parsed), all))
                        .forEachRemaining(found::add);
                found.stream()
                        .filter(triple -> !triple.getSubject().isTripleTerm())
                        .forEach(all::add);
            }
        }
        data.find().forEach(all::delete);
        return all;
    }
}
