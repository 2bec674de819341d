package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;

/** Messages about rules that Jena's own rule engine cannot run with the same meaning. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum JenaExportCode implements Code {
    JENA_NEGATION(
            ERROR,
            "Jena cannot run {0}: it negates {1}, so noValue would depend on the order of firing",
            "negate one frame that only the data gives, or use RuleSet.reasoner()"),
    JENA_AGGREGATE(
            ERROR,
            "Jena cannot run {0}: it has an aggregate, and Jena cannot tell when a group is complete",
            "use RuleSet.reasoner()"),
    JENA_LATE_EQUALITY(
            ERROR,
            "Jena cannot run {0}: {1} tells names apart, and could not take that back when a rule makes them equal",
            "use RuleSet.reasoner()"),
    JENA_STORED_FACTS(
            ERROR,
            "Jena cannot run {0}: it asks what is stored, and where, but Jena's rules see one graph with its conclusions",
            "use RuleSet.open"),
    JENA_CALL(ERROR, "Jena cannot run {0}: there is no functor for {1}", "use RuleSet.reasoner()"),
    JENA_TERM(ERROR, "Jena cannot run {0}: its rule syntax has no way to write {1}", "give that term in the data"),
    JENA_VARIABLES(
            ERROR,
            "Jena cannot run {0}: it needs {1} variables at once, and the limit is {2}",
            "split the rule, or use RuleSet.reasoner()"),
    JENA_ENDLESS(
            ERROR,
            "Jena cannot run these rules, as it has no way to stop. Even with no data: {0}",
            "bound the recursion with a condition, or ask a query with RuleSet.query");

    private final Template template;

    JenaExportCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
