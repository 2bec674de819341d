package org.rifjena.query;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.datatypes.BaseDatatype;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.exec.RowSetStream;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.engine.RuleCost;
import org.rifjena.value.Local;
import org.rifjena.view.RifText;

/**
 * What a search found.
 *
 * @param rows the values of the variables in each answer, as terms of the engine; one empty row if a closed goal holds
 * @param incompleteness why there may be more answers. If there are none, the search was complete, or need not be
 * @param inconsistencies an error for each violation and clash that was found
 * @param derivedFacts how many facts the search derived, hidden ones included
 * @param basis the model that the search made, unless a limit ended it first
 */
public record QueryResult(
        List<String> variables,
        Iterable<List<Node>> rows,
        List<Diagnostic> incompleteness,
        List<Diagnostic> inconsistencies,
        List<Diagnostic> warnings,
        long derivedFacts,
        List<RuleCost> statistics,
        Optional<Basis> basis) {
    /** The datatype of a literal that holds a list or a function term, in presentation syntax with full IRIs. */
    public static final String TERM = "urn:rif-jena:term";

    private static final RDFDatatype TERM_TYPE = new BaseDatatype(TERM);

    /** Whether there is an answer. */
    public boolean holds() {
        return rows.iterator().hasNext();
    }

    /** Whether there is no answer, and a complete search has shown that. */
    public boolean fails() {
        return incompleteness.isEmpty() && !holds();
    }

    QueryResult withRows(Iterable<List<Node>> others) {
        return new QueryResult(
                variables, others, incompleteness, inconsistencies, warnings, derivedFacts, statistics, basis);
    }

    /** The answers as RDF terms. */
    public RowSet rowSet() {
        List<Var> columns = Var.varList(variables);
        RifText text = new RifText(Map.of());
        return RowSetStream.create(columns, Iter.map(rows.iterator(), row -> {
            BindingBuilder binding = Binding.builder();
            for (int i = 0; i < row.size(); i++) {
                binding.add(columns.get(i), inRdf(row.get(i), text));
            }
            return binding.build();
        }));
    }

    static Node inRdf(Node term, RifText text) {
        if (term instanceof Local local) {
            return NodeFactory.createBlankNode(local.label());
        }
        return term.isExt() ? NodeFactory.createLiteralDT(text.term(term), TERM_TYPE) : term;
    }
}
