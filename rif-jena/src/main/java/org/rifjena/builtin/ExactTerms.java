package org.rifjena.builtin;

import org.rifjena.value.ExactLiteral;

/** The externals by which a rule matches and concludes RDF terms, and not values. See {@link ExactLiteral}. */
public final class ExactTerms {
    /** {@code rj:spelling(s p v t)} holds if the triple {@code s p v} has the exact term {@code t} as its object. */
    public static final String SPELLING = "urn:rif-jena:spelling";

    /** {@code rj:value(t)} is the value of an exact term. As the value of a concluded frame, it is spelled so. */
    public static final String VALUE = "urn:rif-jena:value";

    /** Stands for {@link #SPELLING} until the translation puts a look-up in its place. */
    public static final Procedure LOOK_UP = new Primitive(
            "spelling",
            Primitive.Inputs.ALL_BUT_LAST,
            false,
            ResultType.Plain.CANONICAL,
            (arguments, context, answers) -> {
                throw new IllegalStateException("this program keeps no spellings");
            });

    /** The procedure of {@link #VALUE}. */
    public static final Procedure VALUE_OF = Primitive.function("value", ResultType.Plain.EXACT, ExactLiteral::value);

    private ExactTerms() {}

    static void addTo(BuiltinTable table) {
        table.add(
                Definition.Kind.PREDICATE, SPELLING, Signature.of(Sort.TERM, Sort.TERM, Sort.TERM, Sort.TERM), LOOK_UP);
        table.add(Definition.Kind.FUNCTION, VALUE, Signature.of(Sort.TERM), VALUE_OF);
    }
}
