package org.rifjena.engine;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.diagnostic.Span;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;
import org.rifjena.value.Compound;
import org.rifjena.value.Shape;

/**
 * A short notation for programs that no translation made. {@code "p ?x 1"} is a row, {@code "[ ?x p a"} a triple with
 * its subject first, and {@code "= a b"} an equation.
 */
final class Clauses {
    /** The code of a procedure. */
    interface Body {
        void call(@Nullable Node[] arguments, CallContext context, Procedure.Answers answers);
    }

    private record Computed(String name, Predicate<BitSet> needs, boolean seesEquality, Body body)
            implements Procedure {
        @Override
        public boolean canRun(BitSet bound, int arity) {
            return needs.test(bound);
        }

        @Override
        public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
            body.call(arguments, context, answers);
        }
    }

    private Clauses() {}

    static Node term(String word) {
        if (word.startsWith("?")) {
            return NodeFactory.createVariable(word.substring(1));
        }
        return word.matches("\\d+")
                ? NodeFactory.createLiteralDT(word, XSDDatatype.XSDinteger)
                : NodeFactory.createURI("urn:" + word);
    }

    private static List<Node> terms(String words) {
        return Arrays.stream(words.split(" ")).map(Clauses::term).toList();
    }

    static Atom atom(String text) {
        String name = text.split(" ", 2)[0];
        List<Node> all = terms(text);
        List<Node> terms = all.subList(1, all.size());
        return switch (name) {
            case "[" -> Atom.triple(terms.get(0), terms.get(1), terms.get(2));
            case "=" -> new Atom(Relation.EQUALITY, terms);
            default -> new Atom(Relation.auxiliary(name, terms.size()), terms);
        };
    }

    /** A clause whose id is its head. A goal is a {@link Goal} or the text of an atom. */
    static Clause rule(String head, Object... body) {
        List<Goal> goals = Arrays.stream(body)
                .map(goal -> goal instanceof Goal given ? given : atom((String) goal))
                .toList();
        return new Clause(atom(head), goals, new Origin(Origin.Kind.USER, head, Span.NONE));
    }

    static Clause fact(Relation relation, Node... arguments) {
        return new Clause(Atom.row(relation, arguments), List.of(), new Origin(Origin.Kind.USER, "fact", Span.NONE));
    }

    static Node f(Node argument) {
        return new Compound(Shape.function(1), List.of(term("f"), argument));
    }

    /** A call that needs its first argument. */
    static Call call(String name, String arguments, Body body) {
        return call(name, arguments, bound -> bound.get(0), body);
    }

    static Call call(String name, String arguments, Predicate<BitSet> needs, Body body) {
        return new Call(new Computed(name, needs, false, body), terms(arguments));
    }

    static Call successor(String arguments) {
        return call("successor", arguments, (tuple, context, answers) -> {
            Node number = requireNonNull(tuple[0]);
            if (number.isLiteral()) {
                tuple[1] = term(Integer.toString(Integer.parseInt(number.getLiteralLexicalForm()) + 1));
                answers.accept(tuple);
            } else {
                context.outsideDomain(() -> "successor got " + number);
            }
        });
    }

    /** Relates x to f(x), in either direction. */
    static Call applyF(String arguments) {
        Body body = (tuple, context, answers) -> {
            Node argument = tuple[0];
            if (argument != null) {
                answers.accept(new Node[] {argument, context.representative(f(argument))});
                return;
            }
            for (Node name : context.names(requireNonNull(tuple[1]))) {
                if (name instanceof Compound compound && !compound.isList()) {
                    answers.accept(new Node[] {compound.parts().get(1), tuple[1]});
                }
            }
        };
        return new Call(new Computed("f", bound -> !bound.isEmpty(), true, body), terms(arguments));
    }

    /** The arguments of the facts that match, in the notation above. */
    static Set<String> found(Snapshot snapshot, String pattern) {
        return Iter.toSet(Iter.map(snapshot.find(atom(pattern)), fact -> words(fact.arguments())));
    }

    static Snapshot commit(Engine engine, Collection<String> added, Collection<String> removed) {
        try (Transaction transaction = engine.begin()) {
            removed.forEach(fact -> transaction.remove(atom(fact)));
            added.forEach(fact -> transaction.add(atom(fact)));
            transaction.infer(Budget.unlimited());
            return transaction.commit();
        }
    }

    static String words(List<Node> terms) {
        return terms.stream()
                .map(term -> term.isLiteral()
                        ? term.getLiteralLexicalForm()
                        : term.toString().replace("urn:", ""))
                .collect(Collectors.joining(" "));
    }
}
