package org.rifjena.engine.indexed;

import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.indexed.store.FrozenStore;
import org.rifjena.engine.indexed.store.FrozenTable;
import org.rifjena.engine.indexed.store.Partition;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.engine.indexed.store.TermArrays;
import org.rifjena.program.Atom;
import org.rifjena.program.SpellingRows;
import org.rifjena.value.Compound;

/** A frozen store, read in terms of nodes. */
final class IndexedSnapshot implements Snapshot {
    /** In a pattern: a term that no fact has. */
    private static final int ABSENT = Integer.MIN_VALUE;

    private final FrozenStore store;
    private final TermArrays terms;
    private final Partition partition;
    private final List<Diagnostic> warnings;
    private final boolean isResumable;

    IndexedSnapshot(FrozenStore store) {
        this(store, List.of(), false);
    }

    /** @param isResumable whether another engine can go on from the store alone */
    IndexedSnapshot(FrozenStore store, List<Diagnostic> warnings, boolean isResumable) {
        this.isResumable = isResumable;
        this.store = store;
        this.terms = store.terms();
        this.partition = store.partition();
        this.warnings = List.copyOf(warnings);
    }

    boolean isResumable() {
        return isResumable;
    }

    FrozenStore store() {
        return store;
    }

    @Override
    public Iterator<Atom> find(Atom pattern) {
        int[] numbers = FactCodec.of(pattern, this::number);
        return Iter.flatMap(
                tables(numbers),
                table -> Iter.map(
                        table.matching(numbers),
                        row -> FactCodec.atom(table.rows().fact(row), terms)));
    }

    @Override
    public Iterator<Triple> conclusions(Node subject, Node predicate, Node object) {
        int[] numbers = {number(predicate), number(subject), number(object)};
        if (partition.isDiscrete()) {
            return Iter.flatMap(
                    Iter.filter(tables(numbers), FrozenTable::hasDerived),
                    table -> new DerivedTriples(terms, table.rows(), table.matching(numbers)));
        }
        Triple pattern = Triple.create(subject, predicate, object);
        return Iter.flatMap(
                tables(numbers),
                table -> Iter.flatMap(table.matching(numbers), row -> underAllNames(table.rows(), row, pattern)));
    }

    @Override
    public Iterator<Triple> spelledConclusions(Node subject, Node predicate, Node object) {
        FrozenTable spellings = store.find(terms.find(SpellingRows.OF_OBJECTS));
        if (spellings == null || !partition.isDiscrete()) {
            return Snapshot.super.spelledConclusions(subject, predicate, object);
        }
        int[] numbers = {number(predicate), number(subject), number(object)};
        return Iter.flatMap(
                Iter.filter(tables(numbers), FrozenTable::hasDerived),
                table -> SpelledTriples.of(terms, table.rows(), table.matching(numbers), spellings));
    }

    @Override
    public boolean mayConclude(Node predicate) {
        FrozenTable table = store.find(terms.find(predicate));
        return !partition.isDiscrete() || (table != null && table.hasDerived());
    }

    @Override
    public boolean mayConcludeNonRdf(Node predicate) {
        BitSet seen = new BitSet();
        return Iter.anyMatch(
                tables(new int[] {number(predicate)}),
                table -> !terms.node(table.rows().predicate()).isURI() || hasLiteralSubject(table.rows(), seen));
    }

    private boolean hasLiteralSubject(Rows rows, BitSet seen) {
        for (int row = 0; row < rows.size(); row++) {
            int subject = rows.cell(row, 0);
            if (!seen.get(subject)) {
                seen.set(subject);
                if (terms.isLiteral(subject)) {
                    return true;
                }
            }
        }
        return false;
    }

    private Iterator<Triple> underAllNames(Rows rows, int row, Triple pattern) {
        int[] fact = rows.fact(row);
        if (!partition.mentionsMerged(fact)
                && !pattern.getSubject().isExt()
                && !pattern.getObject().isExt()) {
            return rows.has(row, Rows.ASSERTED)
                    ? Collections.emptyIterator()
                    : Iter.of(DerivedTriples.triple(terms, rows, row));
        }
        List<Node> predicates = names(fact[0], pattern.getPredicate());
        List<Node> objects = names(fact[2], pattern.getObject());
        return Iter.iter(names(fact[1], pattern.getSubject()))
                .flatMap(s ->
                        Iter.iter(predicates).flatMap(p -> Iter.iter(objects).map(o -> Triple.create(s, p, o))))
                .filter(t -> !isAsserted(Atom.triple(t.getSubject(), t.getPredicate(), t.getObject())));
    }

    private List<Node> names(int term, Node wanted) {
        return isWildcard(wanted) ? partition.names(terms.node(term)) : List.of(wanted);
    }

    private Iterator<FrozenTable> tables(int[] pattern) {
        if (FactCodec.contains(pattern, ABSENT)) {
            return Collections.emptyIterator();
        }
        if (pattern[0] == TermArrays.NONE) {
            return Iter.filter(store.tables().iterator(), table -> table.kind() == Table.Kind.TRIPLES);
        }
        FrozenTable table = store.find(pattern[0]);
        return table == null ? Collections.emptyIterator() : Iter.of(table);
    }

    private int number(Node term) {
        if (isWildcard(term)) {
            return TermArrays.NONE;
        }
        int number = terms.find(partition.representative(term));
        return number == TermArrays.NONE ? ABSENT : number;
    }

    private static boolean isWildcard(Node term) {
        return term.isVariable() || Node.ANY.equals(term);
    }

    @Override
    public int assertions(Atom fact) {
        int[] named = FactCodec.of(fact, terms::find);
        return FactCodec.contains(named, TermArrays.NONE) ? 0 : store.assertions(named);
    }

    @Override
    public List<Atom> assertedForms(Atom fact) {
        int[] numbers = FactCodec.of(fact, this::number);
        if (FactCodec.contains(numbers, ABSENT)) {
            return List.of();
        }
        return store.namings(numbers).stream()
                .map(named -> FactCodec.atom(named, terms))
                .distinct()
                .toList();
    }

    @Override
    public boolean changesSince(Snapshot older, Predicate<Node> wanted, Consumer<Atom> facts, Consumer<Node> renamed) {
        if (!(older instanceof IndexedSnapshot earlier) || !store.follows(earlier.store)) {
            return false;
        }
        List<Node> names =
                partition.mergedSince(earlier.partition).mapToObj(terms::node).toList();
        // Which names of a compound are listed depends on the classes of its parts.
        if (!names.isEmpty()
                && IntStream.range(0, terms.count())
                        .anyMatch(term -> partition.isMerged(term) && terms.node(term) instanceof Compound)) {
            return false;
        }
        names.forEach(renamed);
        store.forEachChange(
                earlier.store,
                predicate -> wanted.test(terms.node(predicate)),
                fact -> facts.accept(FactCodec.atom(fact, terms)));
        return true;
    }

    @Override
    public long rank(Atom fact) {
        int[] numbers = FactCodec.of(fact, this::number);
        FrozenTable table = store.find(numbers[0]);
        int row = table == null ? Rows.NONE : table.rows().find(numbers, 1);
        if (table == null || row == Rows.NONE) {
            return -1;
        }
        return table.rows().has(row, Rows.ASSERTED) || store.isAssertedUnderOtherNames(numbers) ? 0 : table.tickOf(row);
    }

    @Override
    public Iterator<Atom> undefined(Atom pattern) {
        return Iter.map(find(Doubling.twin(Doubling.UNDEFINED, pattern)), Doubling::original);
    }

    @Override
    public Node representative(Node term) {
        return partition.representative(term);
    }

    @Override
    public List<Node> names(Node term) {
        return partition.names(term);
    }

    @Override
    public List<Node> merged() {
        return partition.merged();
    }

    @Override
    public long derivedCount() {
        return store.derivedRows();
    }

    @Override
    public List<Diagnostic> warnings() {
        return warnings;
    }
}
