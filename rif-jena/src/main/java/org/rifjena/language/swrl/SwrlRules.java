package org.rifjena.language.swrl;

import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.rifjena.language.DocumentDraft;
import org.rifjena.language.Formulas;
import org.rifjena.language.GraphLanguage;
import org.rifjena.language.RuleGraph;
import org.rifjena.language.WrittenRule;
import org.rifjena.model.Const;
import org.rifjena.model.Profile;
import org.rifjena.value.Values;

/** SWRL in its RDF syntax. The rules match by value, and run beside the OWL profile. */
public final class SwrlRules implements GraphLanguage {
    private static final Node IMP = SwrlGraph.swrl("Imp");

    /** Protégé's switch for a rule. */
    private static final Node ENABLED =
            NodeFactory.createURI("http://swrl.stanford.edu/ontologies/3.3/swrla.owl#isRuleEnabled");

    @Override
    public String name() {
        return "SWRL";
    }

    @Override
    public String namespace() {
        return SwrlGraph.SWRL;
    }

    @Override
    public boolean marksRule(Triple triple) {
        return triple.getObject().equals(IMP) && triple.getPredicate().equals(RDF.Nodes.type);
    }

    @Override
    public void translate(RuleGraph file, RuleGraph all, DocumentDraft draft) {
        draft.imply(Profile.OWL_RDF_BASED);
        SwrlGraph graph = new SwrlGraph(all, draft);
        for (Triple marker : file.with(RDF.Nodes.type)) {
            Node rule = marker.getSubject();
            if (marksRule(marker) && all.values(rule, ENABLED).stream().noneMatch(SwrlRules::isFalse)) {
                draft.rule(
                        new WrittenRule(
                                name(), nameOf(rule, all).orElse(null), file.place(rule, marker), graph.text(rule)),
                        clauses -> new SwrlClauses(graph, clauses).translate(rule));
            }
        }
    }

    private static boolean isFalse(Node node) {
        return node.isLiteral()
                && Values.canonical(node).getLiteralLexicalForm().equals("false");
    }

    private static Optional<Const> nameOf(Node rule, RuleGraph graph) {
        return graph.values(rule, RDFS.Nodes.label).stream()
                .filter(label ->
                        label.isLiteral() && !label.getLiteralLexicalForm().isBlank())
                .map(label -> WrittenRule.named(label.getLiteralLexicalForm()))
                .findFirst()
                .or(() -> Optional.of(rule)
                        .filter(Node::isURI)
                        .map(Formulas::constant)
                        .filter(Const::isIri));
    }
}
