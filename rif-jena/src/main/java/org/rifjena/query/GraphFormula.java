package org.rifjena.query;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.rifjena.diagnostic.QueryCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Exists;
import org.rifjena.model.Frame;
import org.rifjena.model.Meta;
import org.rifjena.model.Slot;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.view.RifText;

/** What an RDF graph says, as a condition: a frame for each triple, and a variable for each blank node. */
final class GraphFormula {
    private final Meta place;
    private final List<Term> frames = new ArrayList<>();
    private final Map<Node, Var> variables = new LinkedHashMap<>();

    GraphFormula(Span graph) {
        this.place = Meta.at(graph);
    }

    void add(Triple triple) {
        Term subject = term(triple.getSubject());
        frames.add(new Frame(subject, List.of(new Slot(term(triple.getPredicate()), term(triple.getObject()))), place));
    }

    Term closed() {
        Term all = new And(frames, place);
        return variables.isEmpty() ? all : new Exists(List.copyOf(variables.values()), all, place);
    }

    private Term term(Node node) {
        if (node.isBlank()) {
            return variables.computeIfAbsent(node, absent -> new Var("blank" + variables.size(), place));
        }
        return constant(node, place)
                .orElseThrow(() ->
                        new RifException(QueryCode.UNSUPPORTED_CONCLUSION.at(place.span(), NodeFmtLib.strNT(node))));
    }

    /** The constant for an IRI or a literal, if RIF has one. */
    static Optional<Const> constant(Node node, Meta place) {
        if (node.isURI()) {
            return Optional.of(new Const(node.getURI(), Const.IRI, place));
        }
        return node.isLiteral()
                ? Optional.of(new RifText(Map.of()).constant(node).withMeta(place))
                        .filter(Const::isLiteral)
                : Optional.empty();
    }
}
