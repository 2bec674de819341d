package org.rifjena.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.QueryCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.model.And;
import org.rifjena.model.Equal;
import org.rifjena.model.Meta;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.translate.Variables;
import org.rifjena.value.Blanks;
import org.rifjena.value.Compound;
import org.rifjena.value.Values;
import org.rifjena.view.RifText;

/** Values that some free variables of a query must have, by the variables' names. */
public record InitialBindings(Map<String, Node> values) {
    /** The query with an equation for each value that RIF has a constant for, so that demand can use it. */
    public Query narrow(Query query) {
        if (values.isEmpty()) {
            return query;
        }
        Meta place = Meta.at(query.goal().span());
        Set<String> free = Variables.free(query.goal());
        List<Term> parts = new ArrayList<>(List.of(query.goal()));
        values.forEach((name, value) -> {
            if (!free.contains(name)) {
                throw new RifException(QueryCode.NOT_A_FREE_VARIABLE.at(place.span(), name, free));
            }
            GraphFormula.constant(value, place)
                    .filter(constant -> !constant.type().equals(QueryResult.TERM) && !Values.isIllFormed(value))
                    .ifPresent(constant -> parts.add(new Equal(new Var(name, place), constant, place)));
        });
        return new Query(new And(parts, place), false, query.warnings());
    }

    /** The answers with just these values, since a term is also listed under its other names. */
    public QueryResult select(QueryResult all) {
        if (values.isEmpty()) {
            return all;
        }
        Predicate<List<Node>> fits = row -> values.entrySet().stream()
                .allMatch(bound -> isShownAs(row.get(all.variables().indexOf(bound.getKey())), bound.getValue()));
        return all.withRows(() -> Iter.filter(all.rows().iterator(), fits));
    }

    /** A list, a function term or a local name has one form in answers, and another in graphs. */
    private static boolean isShownAs(Node term, Node value) {
        Node canonical = Compound.map(term, Values::canonical);
        return canonical.equals(Values.canonical(value))
                || (term.isExt()
                        && (value.equals(QueryResult.inRdf(term, new RifText(Map.of())))
                                || value.equals(Blanks.of(canonical))));
    }
}
