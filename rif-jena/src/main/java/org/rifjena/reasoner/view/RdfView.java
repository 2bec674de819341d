package org.rifjena.reasoner.view;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.Transaction;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.value.Compound;
import org.rifjena.value.Values;

/** How one program meets RDF: which triples it must be given, and how its facts are shown. Immutable. */
public final class RdfView {
    private final Program program;
    private final boolean showsSameAs;
    private final Predicate<Triple> visible;
    private final boolean verbatim;
    private final Set<Node> predicates = new LinkedHashSet<>();
    private final boolean needsAll;
    private final boolean mayMakeLists;

    /**
     * @param showsSameAs whether equal names are shown as {@code owl:sameAs} triples, as the OWL profiles ask
     * @param visible the triples that rules may see
     */
    public RdfView(Program program, boolean showsSameAs, Predicate<Triple> visible) {
        this(program, showsSameAs, visible, false);
    }

    /** For rules that tell the spellings of a value apart. */
    public static RdfView verbatim(Program program) {
        return new RdfView(program, false, triple -> true, true);
    }

    private RdfView(Program program, boolean showsSameAs, Predicate<Triple> visible, boolean verbatim) {
        this.verbatim = verbatim;
        this.visible = visible;
        this.program = program;
        this.showsSameAs = showsSameAs;
        boolean all = showsSameAs;
        boolean lists = false;
        for (Clause clause : program.clauses()) {
            all |= clause.head().predicate().equals(Relation.EQUALITY) || notePredicate(clause.head());
            lists |= mayMakeList(clause.head());
            for (Goal goal : clause.body()) {
                all |= goal instanceof Atom atom && notePredicate(atom);
                lists |= mayMakeList(goal);
            }
        }
        this.needsAll = all;
        this.mayMakeLists = lists;
    }

    /** Notes the predicate of a triple, and tells whether it is left open. */
    private boolean notePredicate(Atom atom) {
        if (atom.isTriple() && atom.predicate().isURI()) {
            predicates.add(atom.predicate());
        }
        return atom.predicate().isVariable();
    }

    private static boolean mayMakeList(Goal goal) {
        return (goal instanceof Call call && call.procedure().createsTerms())
                || goal.arguments().stream().anyMatch(Compound.class::isInstance);
    }

    /** Whether the rules read or write this predicate, so that its triples matter. */
    public boolean needs(Node predicate) {
        return needsAll || predicates.contains(predicate);
    }

    /** Whether a {@link Feed} passes this triple on. */
    public boolean takes(Triple triple) {
        return needs(triple.getPredicate()) && visible.test(triple);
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

    /** The term that the rules see for an RDF term. */
    Node canonical(Node term) {
        return term.isLiteral() && !verbatim ? Values.canonical(term) : term;
    }

    Program program() {
        return program;
    }

    boolean showsSameAs() {
        return showsSameAs;
    }

    boolean mayMakeLists() {
        return mayMakeLists;
    }
}
