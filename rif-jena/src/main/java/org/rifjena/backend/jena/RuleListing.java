package org.rifjena.backend.jena;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.TriplePattern;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.value.Compound;
import org.rifjena.value.Datatype;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Lists;
import org.rifjena.value.Local;

/** Prints the Jena rules of a program for a person to read. */
final class RuleListing {
    private static final int SHOWN_DEPTH = 64;

    private final Map<String, String> declared;
    private final PrefixMap prefixes;
    private final StringBuilder out = new StringBuilder();

    RuleListing(Map<String, String> declared) {
        this.declared = new TreeMap<>(declared);
        this.declared.putIfAbsent("rdf", Datatype.Namespace.RDF);
        this.prefixes = PrefixMapFactory.create(this.declared);
    }

    String of(Program program) {
        declared.forEach((name, iri) -> line("@prefix " + name + ": <" + iri + "> ."));
        Origin last = null;
        for (Clause clause : program.clauses()) {
            if (!clause.origin().equals(last)) {
                last = clause.origin();
                line("");
                line("# " + (last.kind() == Origin.Kind.AXIOM ? "RIF axiom" : last.span()));
            }
            Rule rule = JenaRules.rule(clause);
            String name = rule.getName() == null ? "" : rule.getName().replaceAll("[^\\p{L}\\p{N}_-]", "_") + ": ";
            line("[" + name + entries(rule.getBody()) + (rule.bodyLength() == 0 ? "" : " ") + "-> "
                    + entries(rule.getHead()) + "]");
        }

        return out.toString();
    }

    private void line(String text) {
        out.append(text.replaceAll("\\p{Cc}", "\uFFFD")).append('\n');
    }

    private String entries(ClauseEntry[] entries) {
        return Stream.of(entries).map(this::entry).collect(Collectors.joining(", "));
    }

    private String entry(ClauseEntry entry) {
        if (entry instanceof TriplePattern triple) {
            return terms(List.of(triple.getSubject(), triple.getPredicate(), triple.getObject()), SHOWN_DEPTH);
        }
        Functor functor = (Functor) entry;
        String name = functor.getImplementor() instanceof JenaRules.Row row ? name(row.relation) : functor.getName();
        return name + terms(List.of(functor.getArgs()), SHOWN_DEPTH);
    }

    private String name(Relation relation) {
        Node symbol = relation.symbol();
        String name = symbol.isLiteral() ? symbol.getLiteralLexicalForm() : term(symbol, SHOWN_DEPTH);
        if (relation.role() == Relation.Role.DENIAL) {
            return "neg_" + name;
        }
        return relation.role() == Relation.Role.ATOM ? name + labels(relation.names()) : name;
    }

    private static String labels(List<String> names) {
        return names.isEmpty() ? "" : "{" + String.join(" ", names) + "}";
    }

    private String terms(List<Node> terms, int depth) {
        return terms.stream().map(term -> term(term, depth)).collect(Collectors.joining(" ", "(", ")"));
    }

    private String term(Node term, int depth) {
        if (term instanceof Compound compound) {
            return depth == 0 ? "..." : compound(compound, depth - 1);
        }
        if (term instanceof Relation relation) {
            return name(relation);
        }
        return term instanceof Local local ? "_" + local.name() : NodeFmtLib.str(ExactLiteral.rdf(term), prefixes);
    }

    private String compound(Compound compound, int depth) {
        List<Node> parts = compound.parts();
        if (!compound.isList()) {
            return term(parts.get(0), depth)
                    + labels(compound.shape().names())
                    + terms(parts.subList(1, parts.size()), depth);
        }
        List<Node> items = Lists.items(compound);
        return items == null ? "cons" + terms(parts, depth) : "List" + terms(items, depth);
    }
}
