package org.rifjena.backend.jena;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Primitive;
import org.rifjena.builtin.Procedure;
import org.rifjena.program.Construct;
import org.rifjena.program.Identity;
import org.rifjena.value.Compound;
import org.rifjena.value.Shape;

/** The procedures that lowered rules call beside the externals, by their names after {@code rj:}. */
final class HelperProcedures {
    static final List<String> NAMES = List.of("same", "cons", "term", "namedTerm", "tuple", "notBlank", "notList");

    private HelperProcedures() {}

    static Procedure get(String name) {
        return switch (name) {
            case "same" -> Identity.SAME;
            case "cons" -> new Construct(Shape.CELL);
            case "term" -> new FunctionTerm(false);
            case "namedTerm" -> new FunctionTerm(true);
            case "tuple" -> new Tuple();
            case "notBlank" -> Primitive.NOT_BLANK;
            case "notList" -> Primitive.NOT_LIST;
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** The arguments are the parts of some whole, and then the whole. Either is enough. */
    private static boolean hasPartsOrWhole(BitSet bound, int arity) {
        return arity > 1 && (bound.get(arity - 1) || bound.nextClearBit(0) == arity - 1);
    }

    /** A {@link Construct} of any shape: the symbol, the arguments, each after its name if they have names, the term. */
    private record FunctionTerm(boolean hasNames) implements Procedure {
        @Override
        public String name() {
            return hasNames ? "namedTerm" : "term";
        }

        @Override
        public boolean canRun(BitSet bound, int arity) {
            return hasPartsOrWhole(bound, arity);
        }

        @Override
        public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
            List<String> names = new ArrayList<>();
            List<Integer> places = new ArrayList<>();
            for (int i = 0; i < arguments.length; i++) {
                if (hasNames && i % 2 == 1 && i < arguments.length - 1) {
                    names.add(requireNonNull(arguments[i]).getLiteralLexicalForm());
                } else {
                    places.add(i);
                }
            }
            @Nullable Node[] terms = places.stream().map(i -> arguments[i]).toArray(Node[]::new);
            new Construct(new Shape(Shape.Kind.FUNCTION, terms.length - 1, names)).call(terms, context, tuple -> {
                for (int i = 0; i < tuple.length; i++) {
                    arguments[places.get(i)] = tuple[i];
                }
                answers.accept(arguments);
            });
        }
    }

    /** Relates the arguments of a long row to the one node that stands for them, which is equal to no term of the rules. */
    private record Tuple() implements Procedure {
        @Override
        public String name() {
            return "tuple";
        }

        @Override
        public boolean canRun(BitSet bound, int arity) {
            return hasPartsOrWhole(bound, arity);
        }

        @Override
        public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
            int size = arguments.length - 1;
            if (arguments[size] instanceof Compound tuple) {
                for (int i = 0; i < size; i++) {
                    arguments[i] = tuple.parts().get(i);
                }
            } else {
                List<Node> parts = Arrays.stream(arguments, 0, size)
                        .map(part -> requireNonNull(part))
                        .toList();
                arguments[size] = RowLayout.tuple(parts);
            }
            answers.accept(arguments);
        }
    }
}
