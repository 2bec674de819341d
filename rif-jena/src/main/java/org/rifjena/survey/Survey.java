package org.rifjena.survey;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.imports.Combination;
import org.rifjena.model.Term;
import org.rifjena.profile.RuleVocabulary;
import org.rifjena.value.StatementBatch;
import org.rifjena.value.Strings;
import org.rifjena.value.Values;
import org.rifjena.value.Vocabulary;
import org.rifjena.view.ReadAhead;

/**
 * Watches the data go by, and says afterwards what does not fit the rules or the profile. It starts with the imported
 * graphs, and keeps only counts and axioms, so it suits data that is streamed.
 */
public final class Survey implements StatementBatch.Receiver {
    private static final int LISTED_AXIOMS = 5;

    /** What the OWL 2 RL rules derive in full. */
    private static final Set<Node> ASSERTIONS =
            Terminology.union(Terminology.PLAIN_PROPERTIES, Set.of(Vocabulary.SAME_AS), Terminology.rdf("first rest"));

    /** What rules may conclude and stay within OWL 2 RL, whatever its terms. */
    private static final Set<Node> HARMLESS = Terminology.union(
            ASSERTIONS, Terminology.PROPERTY_AXIOMS, Set.of(Terminology.SUB_PROPERTY), Terminology.owl("""
                    differentFrom Thing Nothing Class NamedIndividual ObjectProperty DatatypeProperty FunctionalProperty
                    InverseFunctionalProperty TransitiveProperty SymmetricProperty AsymmetricProperty
                    IrreflexiveProperty"""));

    /** And what they may conclude if every class is a plain name. */
    private static final Set<Node> CLASS_AXIOMS =
            Terminology.union(Terminology.RDFS_AXIOMS, Terminology.owl("equivalentClass disjointWith"));

    private record IllFormed(Triple example, long count) {}

    private final Combination combination;
    private final boolean owl;
    private final RuleVocabulary vocabulary;
    private final Census census;
    private final DormantRules dormant;
    private final Ontology ontology = new Ontology();
    private final Map<String, IllFormed> illFormed = new TreeMap<>();

    public Survey(Combination combination) {
        this.combination = combination;
        this.dormant = new DormantRules(combination);
        this.owl = combination.profile().isOwl();
        this.vocabulary = new RuleVocabulary(combination.documents(), null);
        RuleVocabulary.Side read = vocabulary.read();
        this.census = new Census(iri -> read.classes().places().containsKey(iri)
                || read.properties().places().containsKey(iri));
        combination.imported().find().forEach(triple -> add(triple, 1, true));
    }

    /** Of data that is at hand as a graph. */
    public static Survey of(Combination combination, Graph data) {
        Survey survey = new Survey(combination);
        ReadAhead.send(data.find(), survey);
        return survey;
    }

    /** Takes a triple of the data. */
    @Override
    public void accept(Triple triple) {
        add(triple, 1, false);
    }

    @Override
    public void acceptAll(StatementBatch batch) {
        BitSet telling = batch.ofKinds((kind, count) ->
                census.count(kind, count) || DormantRules.concerns(kind) || (owl && Ontology.concerns(kind)));
        telling.or(batch.irregular());
        telling.stream().forEach(statement -> add(batch.triple(statement), 0, false));
    }

    /** @param uses 0 if the census has counted it */
    private void add(Triple triple, int uses, boolean imported) {
        if (census.count(triple, uses)) {
            census.note(triple, imported);
        }
        dormant.add(triple, imported);
        if (owl) {
            ontology.add(triple);
        }
        Node object = triple.getObject();
        if (object.isLiteral() && !Strings.isString(object) && Values.isIllFormed(object)) {
            illFormed.merge(
                    object.getLiteralDatatypeURI(),
                    new IllFormed(triple, 1),
                    (first, next) -> new IllFormed(first.example(), first.count() + 1));
        }
    }

    /** Mismatched vocabulary, axioms that the profile ignores or does not fully cover, and ill-formed literals. */
    public List<Diagnostic> warnings() {
        return warnings(null);
    }

    /** The same, with the names that a query reads beside those that the rules do. */
    public List<Diagnostic> warnings(@Nullable Term query) {
        Naming naming = new Naming(combination.documents());
        Mismatches mismatches =
                new Mismatches(combination, new RuleVocabulary(combination.documents(), query), census, naming);
        Set<Node> listItems = ontology.listItems();
        List<Diagnostic> warnings = new ArrayList<>(mismatches.neverSupplied(listItems));
        warnings.addAll(mismatches.undescribed(listItems));
        warnings.addAll(mismatches.ignoredAxioms());
        warnings.addAll(dormant.warnings());
        warnings.addAll(ListPatterns.warnings(
                combination.documents(), query, census.properties().keySet()));
        warnings.addAll(outsideRl(naming));
        illFormed.forEach((type, found) -> {
            // One of a recognised datatype is an inconsistency, and is reported as that.
            if (!combination.datatypes().recognizes(type)) {
                warnings.add(ImportCode.ILL_FORMED_LITERAL.at(
                        Span.NONE, found.count(), naming.of(NodeFactory.createURI(type)), naming.of(found.example())));
            }
        });
        return warnings;
    }

    /** Of the rules that lie in the data, from which more may follow. */
    public List<Diagnostic> dormantRules() {
        return dormant.warnings();
    }

    private List<Diagnostic> outsideRl(Naming naming) {
        return OwlRl.outside(ontology).entrySet().stream()
                .map(group -> ImportCode.OUTSIDE_OWL_RL.at(
                        Span.NONE,
                        group.getValue().size(),
                        group.getKey(),
                        Naming.some(group.getValue(), LISTED_AXIOMS, naming::of)))
                .toList();
    }

    /**
     * Why a goal may hold although a complete search did not find it. The OWL 2 RL rules are complete only for an
     * ontology within OWL 2 RL, and only for facts about individuals.
     */
    public Optional<Diagnostic> incompleteness(Term goal) {
        if (!owl) {
            return Optional.empty();
        }
        Naming naming = new Naming(combination.documents());
        RuleVocabulary rules = new RuleVocabulary(combination.documents(), goal);
        boolean plainClasses = Terminology.CONSTRUCTORS.stream().noneMatch(census.properties()::containsKey);
        Predicate<Node> harmless = term -> HARMLESS.contains(term) || (plainClasses && CLASS_AXIOMS.contains(term));
        return outsideRl(naming).stream()
                .findFirst()
                .or(() -> beyond(rules.read(), ASSERTIONS::contains)
                        .map(at -> ImportCode.BEYOND_OWL_RL.at(at, "asks about the schema")))
                .or(() -> beyond(rules.written(), harmless)
                        .map(at -> ImportCode.BEYOND_OWL_RL.at(at, "may conclude an axiom outside OWL 2 RL")));
    }

    /** The first place that names, or may name, reserved vocabulary that is not allowed. */
    private Optional<Span> beyond(RuleVocabulary.Side side, Predicate<Node> allowed) {
        return Stream.of(side.properties(), side.classes())
                .flatMap(names -> Stream.concat(
                        names.computed().stream(),
                        names.places().entrySet().stream()
                                .filter(use -> Vocabulary.isReserved(use.getKey())
                                        && !combination.datatypes().recognizes(use.getKey())
                                        && !allowed.test(NodeFactory.createURI(use.getKey())))
                                .map(use -> use.getValue().get(0))))
                .findFirst();
    }
}
