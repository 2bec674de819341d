package org.rifjena.backend.jena;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.rulesys.RuleContext;
import org.rifjena.value.ExactLiteral;

/** The helpers that see nodes as Jena holds them, or that act on the graph, by their names after {@code rj:}. */
final class HelperFunctor extends NamedFunctor {
    static final List<String> NAMES = List.of(
            "notHelper",
            "noValue",
            "iri",
            "text",
            "tagged",
            "typed",
            "exact",
            "hide",
            "start",
            "conclude",
            "show",
            "violation",
            "equate",
            "parts",
            "rebuild");

    private final String name;

    HelperFunctor(String name) {
        super(name);
        this.name = name;
    }

    @Override
    public boolean bodyCall(Node[] args, int length, RuleContext context) {
        List<Node> nodes = nodes(args, length, context);
        return switch (name) {
            case "notHelper" -> !HelperTerms.isHelper(nodes.get(0));
            case "noValue" -> !new StockGraph(context).hasValue(nodes.get(0), nodes.get(1), nodes.get(2));
            case "iri", "text", "tagged", "typed", "exact" -> context.getEnv().bind(nodes.get(length - 1), make(nodes));
            default -> super.bodyCall(args, length, context);
        };
    }

    /** A term that Jena's rule syntax cannot write, from literals that it can. */
    private Node make(List<Node> nodes) {
        String text = nodes.get(0).getLiteralLexicalForm();
        return switch (name) {
            case "iri" -> NodeFactory.createURI(text);
            case "exact" -> BlankTerms.node(ExactLiteral.of(nodes.get(0)));
            case "text" -> NodeFactory.createLiteralString(text.translateEscapes());
            case "typed" ->
                NodeFactory.createLiteralDT(
                        text,
                        TypeMapper.getInstance().getSafeTypeByName(nodes.get(1).getURI()));
            default -> {
                String[] tag = nodes.get(1).getLiteralLexicalForm().split("--", 2);
                yield tag.length == 1
                        ? NodeFactory.createLiteralLang(text, tag[0])
                        : NodeFactory.createLiteralDirLang(text, tag[0], tag[1]);
            }
        };
    }

    @Override
    public void headAction(Node[] args, int length, RuleContext context) {
        List<Node> nodes = nodes(args, length, context);
        StockGraph graph = new StockGraph(context);
        switch (name) {
            case "hide" -> graph.hide(nodes);
            case "start" -> graph.start();
            case "conclude" -> graph.conclude(Triple.create(nodes.get(0), nodes.get(1), nodes.get(2)));
            case "show" -> graph.show(Triple.create(nodes.get(0), nodes.get(1), nodes.get(2)));
            case "violation" -> graph.report(nodes.get(0), nodes.subList(1, length));
            case "equate" -> new StockEquality(context).equate(nodes.get(0), nodes.get(1));
            case "parts" -> nodes.forEach(new StockEquality(context)::noteParts);
            case "rebuild" -> new StockEquality(context).rebuild(nodes.get(0));
            default -> super.headAction(args, length, context);
        }
    }

    private List<Node> nodes(Node[] args, int length, RuleContext context) {
        List<Node> nodes = new ArrayList<>(length);
        for (int i = 0; i < length; i++) {
            nodes.add(getArg(i, args, context));
        }
        return nodes;
    }
}
