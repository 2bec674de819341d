package org.rifjena.spark;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.rifjena.builtin.Procedure;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SparkCode;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.SpellingRows;
import org.rifjena.reasoning.Rulebase;

/** Runs planned rounds of one program over a store. */
final class Evaluator {
    private final Cluster cluster;
    private final TermDirectory terms;
    private final FactStore store;
    private final Program program;
    private final Broadcast<PortableProgram> portable;
    private final Map<Procedure, Integer> procedures = new HashMap<>();
    private final CollectionAccumulator<Surroundings.Complaint> complaints;
    private final Map<Origin, String> examples = new LinkedHashMap<>();
    private Broadcast<EqualNames> names;

    Evaluator(Cluster cluster, TermDirectory terms, FactStore store, Rulebase rules) {
        this.cluster = cluster;
        this.terms = terms;
        this.store = store;
        this.program = rules.translation().program();
        this.portable = cluster.context().broadcast(new PortableProgram(rules));
        this.complaints = cluster.context().sc().collectionAccumulator();
        this.names = cluster.context().broadcast(new EqualNames(new long[0]));
        List<Procedure> called = PortableProgram.procedures(program);
        IntStream.range(0, called.size()).forEach(i -> procedures.putIfAbsent(called.get(i), i));
    }

    Cluster cluster() {
        return cluster;
    }

    TermDirectory terms() {
        return terms;
    }

    FactStore store() {
        return store;
    }

    /** Sets the equations that tasks see. */
    void equate(EqualNames equations) {
        names = cluster.context().broadcast(equations);
    }

    Surroundings surroundings() {
        return new Surroundings(portable, terms.numbering(), terms.lexicon(), names, complaints);
    }

    RoundPlanner planner() {
        return new RoundPlanner(store, procedures);
    }

    /** @param mostFacts see {@link RoundPlan} */
    Round round(RoundPlanner plans, long mostFacts) {
        return round(plans, mostFacts, store.scan(plans::startsFrom));
    }

    Round round(RoundPlanner plans, long mostFacts, JavaRDD<RowBlock> from) {
        terms.learn(plans.schemaTerms(), store);
        RoundPlan plan = plans.plan(terms::number, mostFacts);
        return new Round(cluster, store, plan, surroundings(), from);
    }

    /** Stores some rows, and gives the number of new facts. */
    long add(JavaRDD<RowBlock> rows) {
        long added = store.add(rows.union(terms.newEntries()));
        complaints.value().stream()
                .filter(it -> it.clause() < program.clauses().size())
                .forEach(it ->
                        examples.putIfAbsent(program.clauses().get(it.clause()).origin(), it.example()));
        complaints.reset();
        return added;
    }

    /** The facts of an atom's pattern, on the driver. */
    List<Atom> collect(Atom pattern, String what) {
        requireRoom(store.count(pattern), what);
        return terms.decode(store.take(pattern, cluster.thresholds().driverRows()), store);
    }

    /** Throws if the driver would have to hold too many of something. */
    void requireRoom(long count, String what) {
        int most = cluster.thresholds().driverRows();
        if (count > most) {
            throw new RifException(RifException.Kind.LIMIT, List.of(SparkCode.DRIVER_LIMIT.at(Span.NONE, what, most)));
        }
    }

    /** A warning for each rule in which a call had no value. */
    List<Diagnostic> warnings() {
        return examples.entrySet().stream()
                .filter(example -> !example.getKey().equals(SpellingRows.ORIGIN))
                .map(example -> SparkCode.NO_VALUE.at(
                        example.getKey().span(), example.getKey().describe(), example.getValue()))
                .toList();
    }
}
