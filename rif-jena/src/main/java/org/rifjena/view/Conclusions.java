package org.rifjena.view;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.NiceIterator;
import org.apache.jena.util.iterator.WrappedIterator;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.engine.Snapshot;
import org.rifjena.value.Blanks;
import org.rifjena.value.Values;

/**
 * The conclusions of one snapshot as a read-only graph: the legal RDF triples that hold and are not asserted, each
 * once, matched by term. It never changes, any thread may read it, and its iterators need no closing.
 */
public final class Conclusions extends GraphBase {
    private final RdfView view;
    private final Snapshot snapshot;
    private final Spellings spellings;
    private final BlankNames blanks;
    private final @Nullable ListCells cells;
    private final @Nullable SameAs sameAs;
    private volatile int size = -1;

    Conclusions(RdfView view, Snapshot snapshot) {
        this.view = view;
        this.snapshot = snapshot;
        this.spellings = new Spellings(snapshot);
        this.sameAs = view.showsSameAs() ? new SameAs(snapshot) : null;
        this.cells = view.mayMakeLists() ? new ListCells(snapshot, spellings, this::storedRdf) : null;
        this.blanks = new BlankNames(this::allTerms);
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    boolean showsSameAs() {
        return sameAs != null;
    }

    /** A read-only graph of data, imported triples and these conclusions, which must have been drawn from them. */
    public Graph over(Graph base, Graph imported) {
        return new InferredGraph(base, imported, this);
    }

    /** The imported triples and the conclusions that match and that are not in the data. */
    public ExtendedIterator<Triple> findBeyond(Graph base, Graph imported, Triple pattern) {
        return new InferredGraph(base, imported, this).findInferred(pattern);
    }

    /** The RDF node for a term of the engine: a blank node for a local constant, a function term or a list. */
    public Node shown(Node term) {
        return blanks.shown(term);
    }

    /** The term of the engine that an RDF node stands for. */
    public Node term(Node node) {
        return node.isConcrete() ? blanks.term(Values.canonical(node)) : Node.ANY;
    }

    /** Of the frames that users' rules concluded and RDF cannot hold. It may read all conclusions. */
    public List<Diagnostic> warnings() {
        return Stream.concat(
                        IllegalFrames.warnings(view.program(), snapshot).stream(),
                        view.graphReads().unmatched(snapshot).stream())
                .toList();
    }

    @Override
    protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
        return graphBaseFind(pattern.getSubject(), pattern.getPredicate(), pattern.getObject());
    }

    @Override
    protected ExtendedIterator<Triple> graphBaseFind(
            @Nullable Node subject, @Nullable Node predicate, @Nullable Node object) {
        return find(subject, predicate, object, true);
    }

    /** As {@code find}, but free to leave out {@code x owl:sameAs x}, which saves a pass over all facts. */
    public ExtendedIterator<Triple> findNonReflexive(Triple pattern) {
        return find(pattern.getSubject(), pattern.getPredicate(), pattern.getObject(), false);
    }

    private ExtendedIterator<Triple> find(
            @Nullable Node subject, @Nullable Node predicate, @Nullable Node object, boolean reflexive) {
        Node o = orAny(object);
        ExtendedIterator<Triple> shown = findByValue(subject, predicate, o, reflexive);
        return o.isLiteral() || o.isTripleTerm()
                ? shown.filterKeep(triple -> triple.getObject().equals(o))
                : shown;
    }

    /** As {@code find}, but a literal matches in every spelling. */
    ExtendedIterator<Triple> findByValue(Triple pattern) {
        return findByValue(pattern.getSubject(), pattern.getPredicate(), pattern.getObject(), true);
    }

    private ExtendedIterator<Triple> findByValue(
            @Nullable Node subject, @Nullable Node predicate, @Nullable Node object, boolean reflexive) {
        Node s = orAny(subject);
        Node p = orAny(predicate);
        Node o = orAny(object);
        if (lacks(p)) {
            return NiceIterator.emptyIterator();
        }
        Iterator<Triple> facts = null;
        for (Node subjectTerm : readings(s)) {
            for (Node objectTerm : readings(o)) {
                Iterator<Triple> more = facts(subjectTerm, p, objectTerm, reflexive);
                facts = facts == null ? more : Iter.concat(facts, more);
            }
        }
        return WrappedIterator.createNoRemove(facts).filterKeep(this::isShown).mapWith(this::show);
    }

    /** Whether it is plain that no conclusion has this predicate, as holds for most that queries ask about. */
    public boolean lacks(Node predicate) {
        return predicate.isConcrete()
                && cells == null
                && (sameAs == null || !sameAs.covers(predicate))
                && !(view.needs(predicate) && (snapshot.mayConclude(predicate) || spellings.hasConcludedTerms()));
    }

    private static Node orAny(@Nullable Node node) {
        return node != null && node.isConcrete() ? node : Node.ANY;
    }

    /** One of our blank nodes stands for its term, and also for itself where an update copied it into the data. */
    private List<Node> readings(Node node) {
        Node term = term(node);
        return node.isBlank() && !term.equals(node) ? List.of(term, node) : List.of(term);
    }

    private Iterator<Triple> facts(Node subject, Node predicate, Node object, boolean reflexive) {
        Iterator<Triple> facts = stored(subject, predicate, object, reflexive);
        return cells == null ? facts : Iter.concat(facts, cells.find(subject, predicate, object));
    }

    private Iterator<Triple> stored(Node subject, Node predicate, Node object, boolean reflexive) {
        Iterator<Triple> facts = spellings.conclusions(subject, predicate, object);
        ListCells lists = cells;
        if (lists != null) {
            facts = Iter.filterDrop(facts, lists::isStructure);
        }
        SameAs equalities = sameAs;
        if (equalities == null) {
            return facts;
        }
        return Iter.concat(
                Iter.filter(facts, triple -> !equalities.covers(triple.getPredicate())),
                equalities.find(subject, predicate, object, reflexive));
    }

    private Iterator<Triple> storedRdf() {
        return Iter.filter(stored(Node.ANY, Node.ANY, Node.ANY, false), Conclusions::isRdf);
    }

    private Iterator<Node> allTerms() {
        return Iter.flatMap(
                Iter.filter(
                        facts(Node.ANY, Node.ANY, Node.ANY, true),
                        t -> t.getSubject().isExt() || t.getObject().isExt()),
                t -> List.of(t.getSubject(), t.getObject()).iterator());
    }

    /** Whether RDF can hold a fact, with blank nodes for the terms that it lacks. */
    public static boolean isRdf(Triple fact) {
        return fact.getPredicate().isURI()
                && isSubject(fact.getSubject())
                && (!fact.getObject().isExt() || Blanks.isNeededFor(fact.getObject()));
    }

    /** Whether a conclusion may be in the data without the engine knowing it for the same triple. */
    boolean mayRepeatData(Triple conclusion) {
        return Blanks.isOne(conclusion.getSubject()) || Blanks.isOne(conclusion.getObject()) || !view.takes(conclusion);
    }

    static boolean isSubject(Node term) {
        return term.isURI() || term.isBlank() || Blanks.isNeededFor(term);
    }

    private boolean isShown(Triple fact) {
        Node subject = fact.getSubject();
        Node object = fact.getObject();
        return isRdf(fact)
                && !view.hides(fact, snapshot)
                && !((Blanks.isOne(subject) || Blanks.isOne(object)) && hasLookalike(fact));
    }

    /** Whether the same triple comes from a fact with a term where this one has a copy of the term's blank node. */
    private boolean hasLookalike(Triple fact) {
        for (Node subject : readings(fact.getSubject())) {
            for (Node object : readings(fact.getObject())) {
                boolean other =
                        !subject.equals(fact.getSubject()) || !object.equals(Values.canonical(fact.getObject()));
                if (other && facts(subject, fact.getPredicate(), object, true).hasNext()) {
                    return true;
                }
            }
        }
        return false;
    }

    private Triple show(Triple fact) {
        Node subject = fact.getSubject();
        Node object = fact.getObject();
        if (!subject.isExt() && !object.isExt()) {
            return fact;
        }
        return Triple.create(shown(subject), fact.getPredicate(), shown(cells == null ? object : cells.spelled(fact)));
    }

    @Override
    protected int graphBaseSize() {
        if (size < 0) {
            size = (int) Math.min(Iter.count(find()), Integer.MAX_VALUE);
        }
        return size;
    }
}
