package org.rifjena.translate;

import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.model.Term;

/** What a well-formed document may hold that has no reading as a logic program. */
enum Refusal {
    CASE(
            "an equality, a Forall or a rule inside the Or of a conclusion",
            "conclude an atom there, and go on from it in another rule"),
    TOO_MANY_CASES(
            "a conclusion whose nested Ors multiply out to over 10,000 cases", "give the inner Ors rules of their own"),
    NAF_CONCLUSION("Naf in a conclusion", "use Neg to state that something is false, or rif:error() to forbid it"),
    EXTERNAL_CONCLUSION("External as a conclusion", "an external is defined by its code: move it to the condition"),
    FORMULA_AS_TERM(
            "a formula as a term", "name the statement with a function term, such as ex:says(?who ex:likes(?a ?b))"),
    TERM_AS_FORMULA("a variable, a value or a list as a formula", "write an atom, such as ?p() or ex:holds(?p)"),
    REPEATED_NAME("a repeated argument name", "give each argument its own name, or pass the values as a list"),
    NEG_OF_FORMULA(
            "Neg of a quantifier, an implication, a Naf or an External",
            "put Neg before atoms and frames, or use Naf in a condition"),
    UNDEFINED_EXTERNAL(
            "an External that is not a known function, predicate or frame with these arguments",
            "run rif check for the nearest name, or register an external of your own");

    private final String construct;
    private final String wayOut;

    Refusal(String construct, String wayOut) {
        this.construct = construct;
        this.wayOut = wayOut;
    }

    RifException of(Term term) {
        return new RifException(TranslationCode.NOT_EVALUATED.at(term.span(), construct, wayOut));
    }
}
