package org.rifjena.model;

/** A kind of term, or a connective in a place, that a {@link Dialect} allows or leaves out. */
public enum Feature {
    FRAME("a frame"),
    MEMBERSHIP("membership (#)"),

    EQUALITY("equality"),
    GROUND_LIST("a list"),
    BUILT_IN("a call of a built-in or custom external"),
    DISJUNCTIVE_CONDITION("Or in a condition"),
    EXISTENTIAL_CONDITION("Exists in a condition"),
    CONJUNCTIVE_CONCLUSION("And in a conclusion"),

    FUNCTION_TERM("a function term"),
    SUBCLASS("the subclass relation (##)"),
    NAMED_ARGUMENTS("a term with named arguments"),
    MEMBERSHIP_CONCLUSION("membership (#) in a conclusion or a fact"),
    EQUALITY_CONCLUSION("equality in a conclusion or a fact"),
    GENERAL_LIST("a list that is open or has variables"),
    UNSAFE_RULE("a rule that is not safe"),

    NAF("negation as failure (Naf)"),
    NEG("explicit negation (Neg)"),
    AGGREGATE("an aggregate"),
    VARIABLE_OPERATOR("a variable as a predicate or function"),
    TERM_OPERATOR("a compound term as a predicate or function"),
    CONSTANT_FORMULA("a constant as a formula"),

    CLASSIFIED_FRAME("a frame on a membership or subclass (o # c[p -> v])"),
    EXTERNAL_FRAME("External of a frame"),
    UNIVERSAL_CONDITION("Forall in a condition"),
    IMPLICATION_CONDITION("an implication in a condition"),
    EXISTENTIAL_CONCLUSION("Exists in a conclusion or a fact"),
    NESTED_CONCLUSION("And as a fact, or And, Forall or a rule nested in a conclusion"),

    DISJUNCTIVE_CONCLUSION(
            "a disjunctive conclusion (Or, or Neg of several things at once, in a conclusion or a fact)"),
    NAF_CONCLUSION("Naf in a conclusion or a fact"),
    EXTERNAL_CONCLUSION("External as a conclusion or a fact"),
    NEG_OF_CONNECTIVE("Neg of a quantifier, an implication, a Naf or an External, or of a remote formula"),
    REPEATED_ARGUMENT_NAME("a repeated argument name"),
    FORMULA_TERM("a formula as a term"),
    VARIABLE_FORMULA("a variable as a formula"),
    TERM_FORMULA("a list or an aggregate as a formula"),
    CONNECTIVE_TERM("a connective or quantifier as a term"),
    REMOTE("a remote formula (formula@graph)"),
    REMOTE_CONCLUSION("a remote formula (formula@graph) in a conclusion or a fact"),
    GENERAL_REMOTE("a remote formula (formula@module) about anything but frames and membership");

    private final String description;

    Feature(String description) {
        this.description = description;
    }

    /** The feature in a sentence. */
    public String description() {
        return description;
    }
}
