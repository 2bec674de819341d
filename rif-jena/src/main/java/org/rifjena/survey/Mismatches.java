package org.rifjena.survey;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDFS;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.imports.Combination;
import org.rifjena.language.RuleFile;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Profile;
import org.rifjena.profile.RuleVocabulary;
import org.rifjena.value.Vocabulary;

/** Finds where the rules, the data and the ontologies do not speak of the same things. */
final class Mismatches {
    private static final int LISTED = 20;

    private final Combination combination;
    private final Profile profile;
    private final RuleVocabulary rules;
    private final Census census;
    private final Naming naming;

    Mismatches(Combination combination, RuleVocabulary rules, Census census, Naming naming) {
        this.combination = combination;
        this.profile = combination.profile();
        this.rules = rules;
        this.census = census;
        this.naming = naming;
    }

    /** Classes and properties that rules read, but that nothing supplies. */
    List<Diagnostic> neverSupplied(Set<Node> listItems) {
        RuleVocabulary.Side written = rules.written();
        Predicate<Node> derived = term -> isDerivedByProfile(term) || listItems.contains(term);
        List<Diagnostic> found = new ArrayList<>();
        found.addAll(neverSupplied(
                "class",
                rules.read().classes(),
                census.classes(),
                written.classes(),
                term -> derived.test(term) || written.mayHaveClass(term.getURI())));
        found.addAll(neverSupplied(
                "property",
                rules.read().properties(),
                census.properties(),
                written.properties(),
                term -> written.mayHaveProperty(term.getURI())
                        || term.equals(Vocabulary.FIRST)
                        || term.equals(Vocabulary.REST)
                        // The class targets of SHACL read it, whether or not there are subclasses.
                        || (term.equals(RDFS.Nodes.subClassOf)
                                && combination.documents().stream().anyMatch(RuleFile::isTranslated))
                        || (derived.test(term) && isSeen(term))));
        return found;
    }

    private List<Diagnostic> neverSupplied(
            String kind,
            RuleVocabulary.Names read,
            Map<Node, Census.Count> used,
            RuleVocabulary.Names written,
            Predicate<Node> derived) {
        List<Node> missing = read.places().keySet().stream()
                .map(NodeFactory::createURI)
                .filter(term -> !(used.containsKey(term) && (kind.equals("class") || isSeen(term))))
                .filter(derived.negate())
                .toList();
        if (missing.isEmpty()) {
            return List.of();
        }
        Set<Node> known = new LinkedHashSet<>(used.keySet());
        written.places().keySet().forEach(iri -> known.add(NodeFactory.createURI(iri)));
        known.addAll(census.described());
        List<Diagnostic> found = new ArrayList<>();
        for (Node term : missing.subList(0, Math.min(LISTED, missing.size()))) {
            List<Span> places = read.places().getOrDefault(term.getURI(), List.of());
            found.add(ImportCode.NEVER_SUPPLIED.at(
                    places.get(0), kind, naming.of(term), places.size(), advice(term, known, used)));
        }
        if (missing.size() > LISTED) {
            List<Node> rest = missing.subList(LISTED, missing.size());
            found.add(ImportCode.MORE_NEVER_SUPPLIED.at(Span.NONE, kind, Naming.some(rest, LISTED, naming::of)));
        }
        return found;
    }

    private String advice(Node term, Set<Node> known, Map<Node, Census.Count> used) {
        if (!isSeen(term)) {
            return "under OWL-Direct rules do not see annotations; use the profile OWL-RDF-Based";
        }
        if (census.impliedByRdfs().contains(term)) {
            return "an axiom would supply it under Rif.Builder.profile(\"rdfs\"), or an OWL profile";
        }
        if (census.impliedByOwl().contains(term)) {
            return "an axiom may supply it under Rif.Builder.profile(\"owl-rdf-based\")";
        }
        boolean described = census.described().contains(term);
        return Naming.nearest(term, described ? used.keySet() : known)
                .map(near -> "did you mean " + naming.of(near) + "?"
                        + (used.containsKey(near) ? " " + uses(used, near) + " triple(s) use it" : ""))
                .orElse(
                        described
                                ? "the ontology describes it, so check that the data which has it is loaded"
                                : "check the name and its namespace, and that the data which has it is loaded");
    }

    private boolean isSeen(Node property) {
        return combination.sees(Triple.create(Node.ANY, property, Node.ANY));
    }

    private boolean isDerivedByProfile(Node term) {
        if (Vocabulary.isReserved(term)) {
            return combination.datatypes().recognizes(term.getURI()) || (profile != Profile.SIMPLE && isDefined(term));
        }
        boolean axiomsAreDerived = Stream.concat(Terminology.RDFS_AXIOMS.stream(), Terminology.OWL_AXIOMS.stream())
                .anyMatch(axiom -> rules.written().mayHaveProperty(axiom.getURI()) || isImplied(axiom));
        return reasonsWithRdfs() && (axiomsAreDerived || isImplied(Vocabulary.TYPE) || isImplied(term));
    }

    /** A declaration supplies nothing, nor does having a superclass or a domain. */
    private boolean isImplied(Node term) {
        return census.impliedByRdfs().contains(term)
                || (profile.isOwl() && census.impliedByOwl().contains(term));
    }

    private boolean reasonsWithRdfs() {
        return profile.isOwl() || profile.includes(Profile.RDFS);
    }

    private static boolean isDefined(Node term) {
        return Terminology.ALL.contains(term) || Vocabulary.isMemberProperty(term);
    }

    /** Terms that the data uses in the namespace of an ontology which does not describe them. */
    List<Diagnostic> undescribed(Set<Node> listItems) {
        Set<Node> described = new LinkedHashSet<>(census.described());
        described.addAll(listItems);
        Set<String> namespaces = described.stream()
                .map(term -> Terminology.namespace(term.getURI()))
                .filter(census.ontologyNamespaces()::contains)
                .collect(Collectors.toCollection(HashSet::new));
        namespaces.addAll(List.of(Namespaces.RDF, Namespaces.RDFS, Namespaces.OWL));
        Terminology.ALL.stream().sorted(Comparator.comparing(Node::getURI)).forEach(described::add);
        return Stream.concat(
                        undescribed("class", "classes", census.classes(), described, namespaces),
                        undescribed("property", "properties", census.properties(), described, namespaces))
                .toList();
    }

    private Stream<Diagnostic> undescribed(
            String one, String many, Map<Node, Census.Count> used, Set<Node> described, Set<String> namespaces) {
        Map<String, List<Node>> byNamespace = used.keySet().stream()
                .filter(term -> term.isURI() && !described.contains(term) && !Vocabulary.isMemberProperty(term))
                .filter(term -> namespaces.contains(Terminology.namespace(term.getURI())))
                .sorted(Comparator.comparingLong(term -> -uses(used, term)))
                .collect(Collectors.groupingBy(
                        term -> Terminology.namespace(term.getURI()), TreeMap::new, Collectors.toList()));
        return byNamespace.entrySet().stream().limit(LISTED).map(entry -> {
            List<Node> terms = entry.getValue();
            String list = Naming.some(terms, LISTED, term -> withNearest(term, uses(used, term), described))
                    .replace(", \n", "\n");
            return ImportCode.UNDESCRIBED_TERMS.at(
                    Span.NONE, terms.size(), terms.size() == 1 ? one : many, entry.getKey(), list);
        });
    }

    private String withNearest(Node term, long uses, Collection<Node> described) {
        return "\n    " + naming.of(term) + " (" + uses + " use(s)"
                + Naming.nearest(term, described)
                        .map(near -> "; nearest: " + naming.of(near))
                        .orElse("")
                + ")";
    }

    /** Axioms that the profile gives no meaning, and that no rule reads either. */
    List<Diagnostic> ignoredAxioms() {
        if (profile.isOwl()) {
            return List.of();
        }
        Map<Node, Long> ignored = new TreeMap<>(Comparator.comparing(Node::getURI));
        count(Terminology.OWL_AXIOMS, census.properties(), rules.read().properties(), ignored);
        count(Terminology.CHARACTERISTICS, census.classes(), rules.read().classes(), ignored);
        boolean owl = !ignored.isEmpty()
                || Terminology.owl("Ontology Class").stream().anyMatch(census.classes()::containsKey);
        if (!reasonsWithRdfs() && (owl || readsWhatRdfsImplies())) {
            count(Terminology.RDFS_AXIOMS, census.properties(), rules.read().properties(), ignored);
        }
        if (ignored.isEmpty()) {
            return List.of();
        }
        long total = ignored.values().stream().mapToLong(Long::longValue).sum();
        String list = Naming.some(
                List.copyOf(ignored.entrySet()), LISTED, use -> naming.of(use.getKey()) + " (" + use.getValue() + ")");
        Profile needed = owl ? Profile.OWL_RDF_BASED : Profile.RDFS;
        return List.of(ImportCode.AXIOMS_IGNORED.at(
                Span.NONE, total, owl ? "OWL" : "RDFS", profile.label(), list, needed.label()));
    }

    private boolean readsWhatRdfsImplies() {
        return Stream.of(rules.read().classes(), rules.read().properties())
                .flatMap(names -> names.places().keySet().stream())
                .anyMatch(iri -> census.impliedByRdfs().contains(NodeFactory.createURI(iri)));
    }

    private static void count(
            Set<Node> terms, Map<Node, Census.Count> used, RuleVocabulary.Names read, Map<Node, Long> counts) {
        terms.stream()
                .filter(term -> used.containsKey(term) && !read.places().containsKey(term.getURI()))
                .forEach(term -> counts.put(term, uses(used, term)));
    }

    private static long uses(Map<Node, Census.Count> used, Node term) {
        Census.Count count = used.get(term);
        return count == null ? 0 : count.uses();
    }
}
