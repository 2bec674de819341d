package org.rifjena.reasoning;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.NiceIterator;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ReasonerCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.Snapshot;
import org.rifjena.imports.Combination;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Profile;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;
import org.rifjena.reasoning.Settings.Listed;
import org.rifjena.spelling.Spelling;
import org.rifjena.survey.Triviality;
import org.rifjena.translate.Atoms;
import org.rifjena.value.Lists;
import org.rifjena.value.Values;
import org.rifjena.view.Conclusions;

/** Picks the conclusions that the settings {@code only} and {@code conclusions} ask to have listed. */
public final class Listing {
    private final Listed level;
    private final Triviality triviality;
    private final Set<Node> predicates = new LinkedHashSet<>();

    Listing(Settings settings, Combination combination, Map<String, String> prefixes) {
        boolean noneTrivial = combination.profile() == Profile.SIMPLE;
        this.level = settings.conclusions() == Listed.USEFUL && noneTrivial ? Listed.ALL : settings.conclusions();
        this.triviality = new Triviality(combination);
        Map<String, String> known = new LinkedHashMap<>(Namespaces.WELL_KNOWN);
        known.putAll(prefixes);
        settings.only().forEach(name -> predicates.add(NodeFactory.createURI(expand(name, known))));
    }

    private static String expand(String name, Map<String, String> prefixes) {
        int colon = name.indexOf(':');
        if (name.startsWith("<") && name.endsWith(">")) {
            return name.substring(1, name.length() - 1);
        } else if (colon < 0) {
            return name.equals("a") ? RDF.type.getURI() : Namespaces.BARE + name;
        }
        String prefix = name.substring(0, colon);
        String namespace = prefixes.get(prefix);
        if (name.startsWith("//", colon + 1) || (namespace == null && prefix.matches("urn|tag|file|mailto"))) {
            return name;
        } else if (namespace != null) {
            return namespace + name.substring(colon + 1);
        }
        String suggestion = Spelling.nearest(prefix, prefixes.keySet())
                .map(near -> "did you mean " + near + "? Or ")
                .orElse("");
        throw new RifException(ReasonerCode.BAD_PREDICATE.at(Span.NONE, name, suggestion));
    }

    /** The listed triples that match a pattern, apart from {@link #cells}. */
    ExtendedIterator<Triple> find(Conclusions conclusions, Triple pattern) {
        ExtendedIterator<Triple> triples = !predicates.isEmpty()
                ? NiceIterator.emptyIterator()
                : level == Listed.USEFUL ? conclusions.findNonReflexive(pattern) : conclusions.find(pattern);
        for (Node predicate : predicates) {
            if (!pattern.getPredicate().isConcrete() || pattern.getPredicate().equals(predicate)) {
                triples = triples.andThen(conclusions.find(pattern.getSubject(), predicate, pattern.getObject()));
            }
        }
        return switch (level) {
            case ALL -> triples;
            case USEFUL -> triples.filterDrop(triviality);
            case RULES ->
                triples.filterKeep(it -> isDrawnByUser(
                        conclusions.snapshot(),
                        conclusions.term(it.getSubject()),
                        it.getPredicate(),
                        conclusions.term(it.getObject())));
        };
    }

    /** The cells that {@code only} would cut off from the lists that it lets through. */
    Graph cells(Conclusions conclusions) {
        if (predicates.isEmpty() || !conclusions.contains(Node.ANY, RDF.Nodes.first, Node.ANY)) {
            return Graph.emptyGraph;
        }
        Graph cells = GraphMemFactory.createDefaultGraph();
        Set<Node> seen = new HashSet<>();
        Deque<Triple> pending = new ArrayDeque<>();
        Consumer<Triple> follow = triple -> {
            for (Node node : List.of(triple.getSubject(), triple.getObject())) {
                if (node.isBlank() && Lists.isCell(conclusions.term(node)) && seen.add(node)) {
                    conclusions.find(node, RDF.Nodes.first, Node.ANY).forEach(pending::add);
                    conclusions.find(node, RDF.Nodes.rest, Node.ANY).forEach(pending::add);
                }
            }
        };
        find(conclusions, Triple.ANY).forEach(follow);
        for (Triple cell = pending.poll(); cell != null; cell = pending.poll()) {
            follow.accept(cell);
            if (!isChosen(cell.getPredicate())) {
                cells.add(cell);
            }
        }
        return cells;
    }

    /** Whether a concluded frame, in the engine's terms, is listed. */
    public boolean lists(Snapshot snapshot, Triple frame) {
        return isChosen(frame.getPredicate())
                && switch (level) {
                    case ALL -> true;
                    case USEFUL -> !triviality.test(frame);
                    case RULES ->
                        isDrawnByUser(
                                snapshot,
                                frame.getSubject(),
                                frame.getPredicate(),
                                Values.canonical(frame.getObject()));
                };
    }

    /** Whether a row of a relation that users can name is listed, where the syntax can hold it. */
    public boolean lists(Atom row) {
        if (!(row.predicate() instanceof Relation relation)) {
            return isChosen(row.predicate());
        }
        return switch (relation.role()) {
            case ATOM -> isChosen(relation.symbol());
            case APPLICATION -> isChosen(row.arguments().get(0));
            case DENIAL -> lists(Atoms.denied(row));
            default -> isChosen(relation.equals(Relation.SUBCLASS) ? RDFS.Nodes.subClassOf : relation);
        };
    }

    /** A warning for each predicate of {@code only} that has nothing to list, as a misspelt one would. */
    List<Diagnostic> unmatched(Conclusions conclusions, Set<Node> concluded) {
        return predicates.stream()
                .filter(it -> !concluded.contains(it) && !conclusions.contains(Node.ANY, it, Node.ANY))
                .map(it -> ReasonerCode.NOTHING_TO_LIST.at(Span.NONE, it.getURI(), nearest(it, concluded)))
                .toList();
    }

    private static String nearest(Node predicate, Set<Node> concluded) {
        List<String> iris =
                concluded.stream().filter(Node::isURI).map(Node::getURI).toList();
        return Spelling.nearest(predicate.getURI(), iris)
                .map(iri -> "did you mean <" + iri + ">?")
                .orElse("check the name and its prefix");
    }

    private boolean isChosen(Node predicate) {
        return predicates.isEmpty() || predicates.contains(predicate);
    }

    /** The cells of a list belong to the conclusion that holds the list. */
    private static boolean isDrawnByUser(Snapshot snapshot, Node subject, Node predicate, Node object) {
        boolean cell = Lists.isCell(subject) && (predicate.equals(RDF.Nodes.first) || predicate.equals(RDF.Nodes.rest));
        return cell || snapshot.rank(Atom.row(Relation.CONCLUDED, subject, predicate, object)) >= 0;
    }
}
