package org.rifjena.translate;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.program.Call;
import org.rifjena.value.Compound;
import org.rifjena.value.Datatype;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Numbers;

/** The calls that clauses about spellings make. */
final class SpellingCalls {
    private SpellingCalls() {}

    /** Gives a value as an exact term of a datatype, unless that is its canonical form. */
    static Call retyped(Datatype type, Node value, Node spelling) {
        return new Call(new Retyping(type), List.of(value, spelling));
    }

    /** A test of a term. Each takes two arguments, since engines decide those on integers without a look at a term. */
    enum Check implements Procedure {
        INTEGER,
        /** A decimal that is not whole. */
        FRACTION,
        /** An exact term that is whole, and yet a decimal. */
        WHOLE_DECIMAL,
        NOT_CANONICAL,
        /** A term that may have other spellings. */
        LITERAL,
        NOT_LITERAL,
        /** An exact term, and its value or a compound that may hold it. */
        WITHIN;

        Call of(Node term) {
            return of(term, term);
        }

        Call of(Node first, Node second) {
            return new Call(this, List.of(first, second));
        }

        @Override
        public boolean canRun(BitSet bound, int arity) {
            return bound.cardinality() == arity;
        }

        @Override
        public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
            if (holds(requireNonNull(arguments[0]), requireNonNull(arguments[1]))) {
                answers.accept(arguments);
            }
        }

        boolean holds(Node term, Node second) {
            return switch (this) {
                case INTEGER -> Numbers.isInteger(term);
                case FRACTION -> term.isLiteral() && Datatype.DECIMAL.types(term) && Numbers.value(term) != null;
                case WHOLE_DECIMAL ->
                    term instanceof ExactLiteral exact
                            && Numbers.isInteger(ExactLiteral.value(exact))
                            && Datatype.DECIMAL.types(exact.get());
                case NOT_CANONICAL -> term instanceof ExactLiteral;
                case LITERAL -> term.isLiteral() || term.isTripleTerm();
                case NOT_LITERAL -> !LITERAL.holds(term, second);
                case WITHIN -> second instanceof Compound || second.equals(ExactLiteral.value(term));
            };
        }

        @Override
        public OnLongs onLongs() {
            return (left, right) -> this == INTEGER || this == LITERAL || (this == WITHIN && left == right) ? 1 : 0;
        }

        @Override
        public boolean createsTerms() {
            return false;
        }
    }

    private record Retyping(Datatype type) implements Procedure {
        @Override
        public String name() {
            return "as-" + type.localName();
        }

        @Override
        public boolean canRun(BitSet bound, int arity) {
            return bound.get(0);
        }

        @Override
        public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
            Node value = requireNonNull(arguments[0]);
            arguments[1] = ExactLiteral.of(type.retyped(value), value);
            if (arguments[1] instanceof ExactLiteral) {
                answers.accept(arguments);
            }
        }

        /** A value has one such term at most, so no recursion goes on for ever through it. */
        @Override
        public boolean createsTerms() {
            return false;
        }
    }
}
