package org.rifjena.builtin;

import java.util.BitSet;
import java.util.Objects;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.ExactLiteral;

/** The externals by which a rule matches and concludes RDF terms, and not values. See {@link ExactLiteral}. */
public final class ExactTerms {
    /** {@code rj:spelling(s p v t)} holds if the triple {@code s p v} has the exact term {@code t} as its object. */
    public static final String SPELLING = "urn:rif-jena:spelling";

    /** {@code rj:value(t)} is the value of an exact term. As the value of a concluded frame, it is spelled so. */
    public static final String VALUE = "urn:rif-jena:value";

    /** Stands for {@link #SPELLING} until the translation puts a look-up in its place. */
    public static final Procedure LOOK_UP = new SpellingLookUp();

    /** The procedure of {@link #VALUE}. */
    public static final Procedure VALUE_OF = new ValueOf();

    private ExactTerms() {}

    static void addTo(BuiltinTable table) {
        table.add(
                Definition.Kind.PREDICATE, SPELLING, Signature.of(Sort.TERM, Sort.TERM, Sort.TERM, Sort.TERM), LOOK_UP);
        table.add(Definition.Kind.FUNCTION, VALUE, Signature.of(Sort.TERM), VALUE_OF);
    }

    private record SpellingLookUp() implements Procedure {
        @Override
        public String name() {
            return "spelling";
        }

        @Override
        public boolean canRun(BitSet bound, int arity) {
            return bound.nextClearBit(0) >= arity - 1;
        }

        @Override
        public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
            throw new IllegalStateException("this program keeps no spellings");
        }

        @Override
        public boolean createsTerms() {
            return false;
        }
    }

    private record ValueOf() implements Procedure {
        @Override
        public String name() {
            return "value";
        }

        @Override
        public boolean canRun(BitSet bound, int arity) {
            return bound.get(0);
        }

        @Override
        public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
            arguments[1] = ExactLiteral.value(Objects.requireNonNull(arguments[0]));
            answers.accept(arguments);
        }

        /** Each value is that of a term which is there already. */
        @Override
        public boolean createsTerms() {
            return false;
        }

        @Override
        public ResultType resultType() {
            return ResultType.Plain.EXACT;
        }
    }
}
