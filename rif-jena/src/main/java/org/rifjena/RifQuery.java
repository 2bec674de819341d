package org.rifjena;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.shared.PrefixMapping;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Budget;
import org.rifjena.io.Location;
import org.rifjena.query.InitialBindings;
import org.rifjena.query.Query;
import org.rifjena.query.QueryResult;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;

/** A RIF condition whose free variables are to be listed, with values for some of them. Immutable. */
public final class RifQuery {
    private final Location text;
    private final Map<String, Node> bindings;
    private final @Nullable Duration timeout;

    private RifQuery(Location text, Map<String, Node> bindings, @Nullable Duration timeout) {
        this.text = text;
        this.bindings = bindings;
        this.timeout = timeout;
    }

    /** A condition that is read as part of the first document of the rules. */
    public static RifQuery of(String condition) {
        return of(Input.ofText("<query>", condition));
    }

    /** The same, in the presentation syntax or in RIF XML. */
    public static RifQuery of(Input condition) {
        return new RifQuery(condition.location, Map.of(), null);
    }

    /**
     * This query with a value for a free variable, which keeps its column. An IRI or a literal narrows the search as a
     * constant in the condition would. Any other node, such as a blank one, is looked for among the answers.
     *
     * @param variable its name, without the question mark
     */
    public RifQuery bind(String variable, Node value) {
        if (!value.isConcrete()) {
            throw new IllegalArgumentException("?" + variable + " cannot be bound to a variable: " + value);
        }
        Map<String, Node> more = new LinkedHashMap<>(bindings);
        more.put(variable, value);
        return new RifQuery(text, more, timeout);
    }

    /** This query with a time limit in place of that of the rules. */
    public RifQuery timeout(Duration limit) {
        return new RifQuery(text, bindings, Settings.checked(limit));
    }

    /** Reads the condition, and has it evaluated under this query's limits. */
    Answers answer(Rulebase rules, PrefixMapping ofData, BiFunction<Query, Supplier<Budget>, QueryResult> evaluator) {
        Query written = Query.query(rules, text, ofData);
        Settings limits = rules.settings();
        Supplier<Budget> budgets = timeout == null ? limits::newBudget : () -> new Budget(limits.maxFacts(), timeout);
        InitialBindings given = new InitialBindings(bindings);
        return new Answers(written, given.select(evaluator.apply(given.narrow(written), budgets)));
    }
}
