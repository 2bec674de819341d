package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;
import static org.rifjena.diagnostic.Severity.WARNING;

/** Messages about rules in Jena's own syntax. The errors are those of {@code ForwardRules}. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum JenaRuleCode implements Code {
    JENA_BACKWARD_RULE(ERROR, "{0} is or holds a backward rule", "Rif.load runs a file of such rules"),
    JENA_IMPURE_BUILTIN(
            ERROR,
            "{0} calls {1}, which is not one of the pure built-ins of Jena",
            "Rif.load runs a file of rules with your own built-ins, and with all of Jena's but remove and drop"),
    JENA_HEAD_ACTION(ERROR, "{0} has the action {1} in its head", "a head may hold only triples"),
    JENA_FUNCTOR_TERM(ERROR, "{0} has the functor {1} inside a triple or a call", "Rif.load runs a file of such rules"),
    JENA_UNBOUND_VARIABLE(
            ERROR,
            "in {0}, nothing binds {1} before it is used in {2}",
            "bind it in a triple pattern or an earlier built-in; for a new blank node, use makeSkolem"),
    JENA_BUILTIN_ARITY(ERROR, "{0} calls {1} with {2} argument(s)", "it takes {3}"),
    JENA_PRINT(
            WARNING,
            "{0} rule(s), from this one on, call print, which prints nothing here",
            "rif explain and --stats show what a rule does"),
    JENA_VALIDATION(
            WARNING,
            "{0} rule(s), from this one on, wait for validate() to assert rb:validation, and are left out",
            "to have violations reported, write a RIF rule that concludes rif:error()"),
    JENA_ONE_CLOSURE(
            WARNING,
            "{0} forward rule(s), from this one on, may read what a backward rule concludes, which in Jena they do not see",
            "all rules feed each other here, so more may follow; to keep the two apart, give the backward rule a property of its own"),
    JENA_GOAL_BINDING(
            WARNING,
            "in {0}, the answer of {1} depends on what a query binds",
            "all conclusions are drawn here: bound and unbound both hold, and any other built-in is asked last"),
    JENA_FREE_IN_HEAD(
            WARNING,
            "in {0}, nothing binds {1}, so it is a new blank node in each triple",
            "check its spelling, or bind it with makeTemp"),
    JENA_RESULT_IGNORED(
            WARNING,
            "in {0}, the last argument of {1} is bound already, and as in Jena it is not compared",
            "give it a new variable, and test that with equal"),
    JENA_OWL_REPLACED(
            WARNING,
            "the profile owl-rdf-based runs in place of the rule set {0}",
            "OWL 2 RL makes up no individuals for owl:someValuesFrom or owl:minCardinality; <owlmicro> runs as it is");

    private final Template template;

    JenaRuleCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
