package org.rifjena;

import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.query.ResultSet;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.query.QueryResult;

/** What a query or a question of entailment came to. It does not change with the data, and any thread may read it. */
public final class Answers {
    /** The datatype of a literal that holds a list or a function term, in presentation syntax with full IRIs. */
    public static final String TERM_DATATYPE = QueryResult.TERM;

    /** Whether a goal holds. */
    public enum Verdict {
        YES,
        /** A complete search found no answer. */
        NO,
        /** No answer was found, but there may be one. {@link Answers#diagnostics()} says why. */
        UNKNOWN
    }

    private final QueryResult outcome;

    Answers(QueryResult outcome) {
        this.outcome = outcome;
    }

    /** Whether there is an answer. */
    public Verdict verdict() {
        return outcome.holds() ? Verdict.YES : outcome.fails() ? Verdict.NO : Verdict.UNKNOWN;
    }

    /**
     * A new pass over the answers, with a column for each free variable. A term comes under each of its names. A closed
     * goal that holds has one answer, with no columns.
     */
    public ResultSet resultSet() {
        return ResultSet.adapt(outcome.rowSet());
    }

    /** Why there may be more answers, if there may, and then the warnings about the rules, the data and the goal. */
    public List<Diagnostic> diagnostics() {
        return Stream.of(outcome.incompleteness(), outcome.inconsistencies(), outcome.warnings())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** How many facts were derived to find the answers, hidden ones included. */
    public long derivedFacts() {
        return outcome.derivedFacts();
    }
}
