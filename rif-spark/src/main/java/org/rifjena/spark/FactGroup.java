package org.rifjena.spark;

import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.jena.CongruenceClosure;
import org.rifjena.program.Atom;

/**
 * What the library's views have to know to show one triple: the triple, the rows of its spellings, and what is asserted
 * of it under any names.
 *
 * @param held over representatives
 * @param context facts that can bear on any triple: the hidden terms, and the cells of lists that have other names
 */
record FactGroup(List<Atom> held, Set<Atom> asserted, Set<Atom> context, CongruenceClosure equality)
        implements Snapshot {
    @Override
    public Iterator<Atom> find(Atom pattern) {
        Atom normal = pattern.map(this::representative);
        if (context.contains(normal)) {
            return Iter.of(normal);
        }
        return Iter.filter(held.iterator(), fact -> fits(normal, fact));
    }

    private static boolean fits(Atom pattern, Atom fact) {
        if (pattern.isTriple() != fact.isTriple() || !fits(pattern.predicate(), fact.predicate())) {
            return false;
        }
        for (int i = 0; i < fact.arguments().size(); i++) {
            if (!fits(pattern.arguments().get(i), fact.arguments().get(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean fits(Node pattern, Node term) {
        return !pattern.isConcrete() || pattern.equals(term);
    }

    @Override
    public Iterator<Triple> conclusions(Node subject, Node predicate, Node object) {
        return Iter.iter(find(Atom.triple(subject, predicate, object)))
                .flatMap(fact -> names(subject, fact.arguments().get(0))
                        .flatMap(s -> names(predicate, fact.predicate())
                                .flatMap(p ->
                                        names(object, fact.arguments().get(1)).map(o -> Triple.create(s, p, o)))))
                .filter(triple -> asserted.isEmpty() || !asserted.contains(Atom.of(triple)));
    }

    private Iter<Node> names(Node asked, Node found) {
        return Iter.iter(asked.isConcrete() ? List.of(asked) : names(found));
    }

    @Override
    public int assertions(Atom fact) {
        return asserted.contains(fact) ? 1 : 0;
    }

    @Override
    public List<Atom> assertedForms(Atom fact) {
        Atom normal = fact.map(this::representative);
        return asserted.stream()
                .filter(form -> form.map(this::representative).equals(normal))
                .toList();
    }

    /** Only its sign has a meaning. */
    @Override
    public long rank(Atom fact) {
        return find(fact).hasNext() ? 1 : -1;
    }

    @Override
    public Node representative(Node term) {
        return equality.representative(term);
    }

    @Override
    public List<Node> names(Node term) {
        return equality.names(term);
    }

    @Override
    public List<Node> merged() {
        return equality.merged();
    }

    @Override
    public long derivedCount() {
        return held.size();
    }

    @Override
    public List<Diagnostic> warnings() {
        return List.of();
    }
}
