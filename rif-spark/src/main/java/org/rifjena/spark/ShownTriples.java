package org.rifjena.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.jena.CongruenceClosure;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;
import org.rifjena.survey.Triviality;
import org.rifjena.value.Blanks;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Values;
import org.rifjena.value.Vocabulary;
import org.rifjena.view.Conclusions;
import org.rifjena.view.RdfView;

/** The conclusions of a finished run, as {@code rif run} lists them. The library's view shows each {@link FactGroup}. */
final class ShownTriples implements AutoCloseable {
    private static final Atom TRIPLE = Atom.triple(variable(1), variable(0), variable(2));
    private static final Atom SPELLED = row(SpellingRows.OF_OBJECTS);
    private static final Atom TERM = row(SpellingRows.TERMS);
    private static final Atom CONCLUDED_TERM = row(SpellingRows.CONCLUDED_TERMS);
    private static final Atom HIDDEN = Atom.all(RdfView.HIDDEN);

    /** What this reads from a store. */
    static final List<Atom> PATTERNS = List.of(TRIPLE, SPELLED, TERM, CONCLUDED_TERM, HIDDEN);

    /** Starts a row of a group, before the entries of a fact. */
    private static final long HELD = 0;

    private static final long ASSERTED = 1;
    private static final int MOST_PREDICATES_OF_A_TASK = 1_000;

    private final Rulebase rules;
    private final Evaluator evaluator;
    private final Equations equations;
    private final FactStore store;
    private final List<Round> rounds = new ArrayList<>();

    ShownTriples(Rulebase rules, Evaluator evaluator, Equations equations) {
        this.rules = rules;
        this.evaluator = evaluator;
        this.equations = equations;
        this.store = evaluator.store();
    }

    private static Node variable(int position) {
        return NodeFactory.createVariable("v" + position);
    }

    private static Atom row(Relation relation) {
        return new Atom(
                relation,
                IntStream.range(0, relation.arity())
                        .mapToObj(ShownTriples::variable)
                        .toList());
    }

    /** Each triple once. Read them before this is closed. */
    JavaRDD<Triple> triples() {
        Broadcast<Renaming> renaming = equations.renaming();
        // A triple of the data is no conclusion, unless it has other names or a rule has concluded another term for it.
        boolean isByTerm = store.count(CONCLUDED_TERM) > 0;
        Function<long[], Boolean> mayShow = row -> isByTerm || renaming.value().touches(row);
        JavaRDD<long[]> data = store.data().blocks().flatMap(RowBlock::rows).filter(row -> Numbering.isFact(row[0]));
        JavaRDD<long[]> held = facts().zipPartitions(
                        data.filter(row -> !mayShow.call(row)),
                        (all, plain) -> SortedRows.minus(all, plain, entry -> {}));
        evaluator.terms().learn(predicates(held), store);
        JavaRDD<Row> rows = decode(held, HELD, List.of(TRIPLE, SPELLED, CONCLUDED_TERM));
        Showing showing = new Showing(
                evaluator.surroundings(), context(), listsAll() ? null : new Triviality(rules.combination()));
        JavaRDD<Triple> shown;
        if (isByTerm || !renaming.value().isEmpty()) {
            shown = evaluator
                    .cluster()
                    .group(
                            rows.union(decode(data.filter(mayShow), ASSERTED, List.of(TRIPLE, SPELLED, TERM))),
                            showing::groups);
        } else if (store.count(SPELLED) > store.data().inventory().count(store.pattern(SPELLED))) {
            shown = evaluator.cluster().group(rows, showing::groups);
        } else {
            shown = rows.mapPartitions(all -> showing.groups(Iter.map(
                    all, row -> new Cluster.Group(new long[0], Iter.of(RowBlock.words(row, 1))))));
        }
        return rules.view().mayMakeLists() ? withCellsOnce(shown) : shown;
    }

    private boolean listsAll() {
        return rules.settings().conclusions() == Settings.Listed.ALL;
    }

    /** The sorted facts. Under OWL, those of {@code owl:sameAs} give way to one for each class of equal names. */
    private JavaRDD<long[]> facts() {
        JavaRDD<long[]> held = store.sorted().filter(row -> Numbering.isFact(row[0]));
        if (!rules.combination().profile().isOwl()) {
            return held;
        }
        CongruenceClosure closure = equations.closure();
        long sameAs = evaluator.terms().number(closure.representative(Vocabulary.SAME_AS));
        Iterator<long[]> classes = closure.merged().stream()
                .filter(term -> !closure.names(term).stream().allMatch(Node::isExt))
                .map(evaluator.terms().numbering()::number)
                .map(term -> new long[] {sameAs, term, term})
                .iterator();
        JavaRDD<RowBlock> pairs = evaluator.cluster().distribute(RowBlock.of(0, classes));
        if (listsAll()) {
            pairs = pairs.union(held.filter(row -> Numbering.isTriple(row[0]))
                    .mapPartitions(triples -> RowBlock.write(
                            0,
                            triples,
                            (triple, out) -> LongStream.of(triple)
                                    .forEach(term -> out.addRow(new long[] {sameAs, term, term})))));
        }
        return held.filter(row -> row[0] != sameAs)
                .zipPartitions(
                        evaluator.cluster().sort(pairs),
                        (others, equal) -> SortedRows.merge(others, SortedRows.distinct(equal, entry -> {})));
    }

    /** Predicates are few, and would make the worst keys for a join with the dictionary. */
    private static LongStream predicates(JavaRDD<long[]> facts) {
        return facts
                .mapPartitions(rows -> Iter.asStream(rows)
                        .map(row -> row[0])
                        .distinct()
                        .limit(MOST_PREDICATES_OF_A_TASK)
                        .toList()
                        .iterator())
                .collect()
                .stream()
                .mapToLong(it -> it);
    }

    /** The facts of some patterns with their terms, keyed by the representatives in the triple that each is about. */
    private JavaRDD<Row> decode(JavaRDD<long[]> facts, long kind, List<Atom> patterns) {
        RoundPlanner plans = evaluator.planner();
        patterns.forEach(atom -> plans.addEach(
                atom, RoundPlanner.Outcome.delivering(0, atom.terms().subList(0, 3), Patterns.terms(atom))));
        Round round = evaluator.round(plans, Long.MAX_VALUE, facts.mapPartitions(rows -> RowBlock.of(1, rows)));
        rounds.add(round);
        Broadcast<Renaming> renaming = equations.renaming();
        return Delivery.among(round.results())
                .map(row -> RowFactory.create(
                        RowBlock.bytes(renaming.value().apply(Delivery.key(row))),
                        RowBlock.bytes(new Words()
                                .add(kind)
                                .addAll(Delivery.entries(row))
                                .take())));
    }

    /** See {@link FactGroup#context}. */
    private Broadcast<byte[]> context() {
        List<Atom> facts = new ArrayList<>(evaluator.collect(HIDDEN, "hidden terms"));
        Broadcast<Renaming> renaming = equations.renaming();
        if (rules.view().mayMakeLists() && !renaming.value().isEmpty()) {
            long first = evaluator.terms().number(equations.closure().representative(Vocabulary.FIRST));
            long rest = evaluator.terms().number(equations.closure().representative(Vocabulary.REST));
            List<long[]> cells = store.around(store.pattern(TRIPLE))
                    .filter(row -> (row[0] == first || row[0] == rest)
                            && Numbering.isCompound(row[1])
                            && renaming.value().touches(new long[] {row[1]}))
                    .take(evaluator.cluster().thresholds().driverRows() + 1);
            evaluator.requireRoom(cells.size(), "cells of lists that have other names");
            facts.addAll(evaluator.terms().decode(cells, store));
        }
        return evaluator.cluster().context().broadcast(Shipping.pack(facts.toArray(Atom[]::new)));
    }

    /** Each conclusion brings the cells of its lists. One that several bring takes the first spelling of its item. */
    private JavaRDD<Triple> withCellsOnce(JavaRDD<Triple> shown) {
        Function<Triple, Boolean> isCell = triple -> triple.getPredicate().equals(Vocabulary.FIRST)
                || triple.getPredicate().equals(Vocabulary.REST);
        JavaRDD<Row> keyed = shown.filter(isCell).map(cell -> {
            Node object = Blanks.isOne(cell.getSubject()) ? Values.canonical(cell.getObject()) : cell.getObject();
            Words key = new Words();
            Stream.of(cell.getSubject(), cell.getPredicate(), object)
                    .map(TermCodec::encode)
                    .forEach(key::addRow);
            return RowFactory.create(RowBlock.bytes(key.take()), RowBlock.bytes(TermCodec.encode(cell.getObject())));
        });
        return shown.filter(triple -> !isCell.call(triple))
                .union(evaluator
                        .cluster()
                        .group(
                                keyed,
                                groups -> Iter.map(groups, group -> {
                                    List<Node> key =
                                            Iter.toList(Iter.map(RowBlock.rows(group.key(), 0), TermCodec::decode));
                                    Node object = Iter.asStream(group.rows())
                                            .map(TermCodec::decode)
                                            .filter(term -> !term.equals(key.get(2)))
                                            .reduce(ExactLiteral.FIRST)
                                            .orElse(key.get(2));
                                    return Triple.create(key.get(0), key.get(1), object);
                                })));
    }

    @Override
    public void close() {
        rounds.forEach(Round::close);
    }

    private record Showing(
            Surroundings surroundings,
            Broadcast<byte[]> context,
            @Nullable Triviality triviality) implements Serializable {
        Iterator<Triple> groups(Iterator<Cluster.Group> groups) {
            RdfView view = surroundings.program().value().get().showing();
            CongruenceClosure equality = surroundings.names().value().closure();
            Set<Atom> shared = new HashSet<>(List.of(Shipping.unpack(context.value(), Atom[].class)));
            return Iter.flatMap(groups, group -> {
                List<Atom> held = new ArrayList<>();
                Set<Atom> asserted = new HashSet<>();
                group.rows()
                        .forEachRemaining(row -> (row[0] == HELD ? held : asserted)
                                .add(Patterns.atom(Iter.toList(Delivery.terms(row, 1)))));
                Iterator<Triple> shown =
                        asserted.isEmpty() && shared.isEmpty() && held.size() == 1 && isPlain(held.get(0), equality)
                                ? Iter.filter(Iter.of(held.get(0).asTriple()), Conclusions::isRdf)
                                : view.conclusions(new FactGroup(held, asserted, shared, equality))
                                        .find();
                return Iter.filterDrop(shown, triple -> triviality != null && triviality.test(triple));
            });
        }

        /** Whether a fact is a triple that the view would show as it is, as most are. */
        private static boolean isPlain(Atom fact, CongruenceClosure equality) {
            Predicate<Node> isOwnName =
                    term -> !term.isExt() && equality.names(term).size() == 1;
            return isOwnName.test(fact.predicate())
                    && isOwnName.test(fact.arguments().get(0))
                    && isOwnName.test(fact.arguments().get(1));
        }
    }
}
