package org.rifjena;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ResultSet;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.model.Term;
import org.rifjena.query.Query;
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

    private final Query query;
    final QueryResult result;

    Answers(Query query, QueryResult result) {
        this.query = query;
        this.result = result;
    }

    /** Whether there is an answer. */
    public Verdict verdict() {
        return result.holds() ? Verdict.YES : result.fails() ? Verdict.NO : Verdict.UNKNOWN;
    }

    /**
     * A new pass over the answers, with a column for each free variable. A term comes under each of its names. A closed
     * goal that holds has one answer, with no columns.
     */
    public ResultSet resultSet() {
        return ResultSet.adapt(result.rowSet());
    }

    /**
     * A new pass over the same answers, in the order of the same columns. Here a list, a function term or a local name
     * is a node of this library's own, which is of use for {@link RifQuery#bind}.
     */
    public Iterator<List<Node>> rows() {
        return Iter.map(result.rows().iterator(), List::copyOf);
    }

    /** What was asked, as it was read. */
    public Term condition() {
        return query.goal();
    }

    /** Why there may be more answers. If this is empty, the search was complete, or need not be. */
    public List<Diagnostic> incompleteness() {
        return result.incompleteness();
    }

    /** Why there may be more answers, if there may, and then the warnings about the rules, the data and the goal. */
    public List<Diagnostic> diagnostics() {
        return Stream.of(result.incompleteness(), result.inconsistencies(), result.warnings())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** How many facts were derived to find the answers, hidden ones included. */
    public long derivedFacts() {
        return result.derivedFacts();
    }
}
