package org.rifjena.language;

import static org.rifjena.language.Formulas.and;
import static org.rifjena.language.Formulas.atom;
import static org.rifjena.language.Formulas.triple;

import java.util.List;
import org.rifjena.model.Const;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;
import org.rifjena.model.Var;

/** Conditions on RDF collections, cell by cell. RIF's list built-ins would give the items' values, not their terms. */
public final class RdfLists {
    private static final Const FIRST = Const.iri(Namespaces.RDF + "first");
    private static final Const REST = Const.iri(Namespaces.RDF + "rest");
    private static final Const NIL = Const.iri(Namespaces.RDF + "nil");

    private RdfLists() {}

    /** That a list, which other conditions must bind, has a cell with an item. */
    public static Term item(RuleDraft rule, Term list, Term cell, Term item) {
        Const reaches = rule.sharedPredicate(REST, "cell", self -> {
            Var start = rule.variable("list");
            Var last = rule.variable("cell");
            Var next = rule.variable("next");
            rule.conclude(atom(self, List.of(start, start)), Formulas.TRUE);
            rule.conclude(
                    atom(self, List.of(start, next)), and(atom(self, List.of(start, last)), triple(last, REST, next)));
        });
        return and(atom(reaches, List.of(list, cell)), triple(cell, FIRST, item));
    }

    /** That so many cells lead from this one to {@code rdf:nil}. */
    public static Term length(RuleDraft rule, Term cell, Term length) {
        Const counts = rule.sharedPredicate(NIL, "length", self -> {
            Var start = rule.variable("cell");
            Var next = rule.variable("next");
            Var count = rule.variable("count");
            Term more = Formulas.call(Namespaces.FUNC + "numeric-add", List.of(count, Formulas.integer(1)));
            rule.conclude(atom(self, List.of(NIL, Formulas.integer(0))), Formulas.TRUE);
            rule.conclude(
                    atom(self, List.of(start, more)), and(triple(start, REST, next), atom(self, List.of(next, count))));
        });
        return atom(counts, List.of(cell, length));
    }
}
