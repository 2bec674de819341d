package org.rifjena.view;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.Transaction;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;
import org.rifjena.value.Compound;
import org.rifjena.value.Reserved;

/** How one program meets RDF: which triples it must be given, and how its facts are shown. Immutable. */
public final class RdfView {
    /** The terms whose triples are not shown. */
    public static final Relation HIDDEN =
            new Relation(Relation.Role.AUXILIARY, NodeFactory.createURI(Reserved.HIDE), 1, List.of());

    private final Program program;
    private final GraphReads graphReads;
    private final boolean showsSameAs;
    private final Predicate<Triple> visible;
    private final Set<Node> predicates;
    private final boolean needsAll;

    /** The predicates in patterns of {@link Relation#ASSERTED}. {@link Node#ANY} stands for all. */
    private final Set<Node> asserted;

    private final boolean mayMakeLists;
    private final boolean keepsTerms;
    private final boolean hidesTerms;

    /**
     * @param showsSameAs whether equal names are shown as {@code owl:sameAs} triples, as the OWL profiles ask
     * @param visible tells by their predicates the triples that rules may see
     */
    public RdfView(Program program, boolean showsSameAs, Predicate<Triple> visible) {
        this.visible = visible;
        this.program = program;
        this.graphReads = GraphReads.of(program);
        this.showsSameAs = showsSameAs;
        Optional<Set<Node>> used = program.predicates();
        boolean namesMayMerge = program.concludesEquality();
        this.asserted = program.clauses().stream()
                .flatMap(Clause::patterns)
                .filter(atom -> atom.predicate().equals(Relation.ASSERTED))
                .map(atom -> atom.arguments().get(1).isURI() && !namesMayMerge
                        ? atom.arguments().get(1)
                        : Node.ANY)
                .collect(Collectors.toSet());
        this.predicates = new LinkedHashSet<>(used.orElse(Set.of()));
        predicates.addAll(asserted);
        this.needsAll = showsSameAs || used.isEmpty() || asserted.contains(Node.ANY);
        this.keepsTerms = SpellingRows.areByTerm(program);
        this.hidesTerms = program.clauses().stream()
                .anyMatch(clause -> clause.head().predicate().equals(HIDDEN));
        this.mayMakeLists = program.clauses().stream()
                .filter(clause -> clause.origin().kind() != Origin.Kind.PROFILE
                        && !clause.origin().equals(SpellingRows.ORIGIN))
                .anyMatch(clause ->
                        mayMakeList(clause.head()) || clause.body().stream().anyMatch(RdfView::mayMakeList));
    }

    private static boolean mayMakeList(Goal goal) {
        return goal.makesList() || goal.arguments().stream().anyMatch(Compound.class::isInstance);
    }

    /** Whether the rules read or write this predicate, so that its triples matter. */
    public boolean needs(Node predicate) {
        return needsAll || predicates.contains(predicate);
    }

    /** Whether rules ask which triples of a predicate are in the data itself. */
    boolean keepsAsserted(Node predicate) {
        return !asserted.isEmpty() && (asserted.contains(predicate) || asserted.contains(Node.ANY));
    }

    /** Whether a {@link Feed} passes this triple on. */
    public boolean takes(Triple triple) {
        return needs(triple.getPredicate()) && visible.test(triple);
    }

    public GraphReads graphReads() {
        return graphReads;
    }

    public Feed feed(Transaction transaction) {
        return new Feed(this, transaction);
    }

    /** The conclusions in a snapshot of an engine whose triples all came through a {@link Feed}. */
    public Conclusions conclusions(Snapshot snapshot) {
        return new Conclusions(this, snapshot);
    }

    /** Patterns for a predicate that together match all needed triples, each once. */
    List<Node> neededPredicates() {
        return needsAll ? List.of(Node.ANY) : List.copyOf(predicates);
    }

    /** Whether rules have asked that a fact is not shown, as Jena's do with a functor or with {@code hide}. */
    boolean hides(Triple fact, Snapshot snapshot) {
        return Reserved.isFunctor(fact.getObject())
                || Reserved.isFunctor(fact.getSubject())
                || (hidesTerms
                        && Stream.of(fact.getSubject(), fact.getPredicate(), fact.getObject())
                                .anyMatch(
                                        term -> snapshot.find(new Atom(HIDDEN, List.of(snapshot.representative(term))))
                                                .hasNext()));
    }

    Program program() {
        return program;
    }

    boolean showsSameAs() {
        return showsSameAs;
    }

    /** Whether rules match or conclude by term, and so need {@link SpellingRows#TERMS}. */
    boolean keepsTerms() {
        return keepsTerms;
    }

    /** Whether the cells of lists are shown beside the conclusions that hold them. */
    public boolean mayMakeLists() {
        return mayMakeLists;
    }
}
