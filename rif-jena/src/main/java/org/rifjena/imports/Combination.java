package org.rifjena.imports;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.graph.GraphReadOnly;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Procedure;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.language.RuleFile;
import org.rifjena.model.Document;
import org.rifjena.model.Profile;
import org.rifjena.model.Term;
import org.rifjena.profile.Datatypes;
import org.rifjena.profile.ProfileDocuments;
import org.rifjena.profile.ProfileProcedures;
import org.rifjena.profile.RuleVocabulary;
import org.rifjena.value.Vocabulary;

/** Rule documents, the graphs that they import, and the one profile that applies to them all. Immutable. */
public final class Combination {
    private static final List<Node> BUILT_IN_ANNOTATIONS = Stream.concat(
                    Stream.of("label", "comment", "seeAlso", "isDefinedBy").map(Vocabulary::rdfs),
                    Stream.of("deprecated", "versionInfo", "priorVersion", "backwardCompatibleWith", "incompatibleWith")
                            .map(Vocabulary::owl))
            .toList();

    private static final List<Node> DECLARED = Stream.of(
                    "Ontology", "Class", "ObjectProperty", "DatatypeProperty", "AnnotationProperty", "NamedIndividual")
            .map(Vocabulary::owl)
            .toList();

    private final ImportWalk closure;
    private final Profile profile;
    private final Datatypes datatypes;
    private final Set<Node> hidden = new HashSet<>(Set.of(Directives.USED_WITH_PROFILE));

    Combination(ImportWalk closure) {
        this.closure = closure;
        this.profile = closure.profiles().highest();
        Collection<String> chosen = closure.importer().datatypes();
        this.datatypes = chosen == null ? Datatypes.defaults(profile) : Datatypes.of(chosen);
        if (profile == Profile.OWL_DIRECT) {
            rejectUnlessDl();
            hidden.addAll(BUILT_IN_ANNOTATIONS);
            hidden.addAll(closure.annotationProperties());
        }
    }

    private void rejectUnlessDl() {
        if (!closure.withoutHeader().isEmpty()) {
            throw closure.withoutHeader().get(0).get();
        }
        RuleVocabulary rules = new RuleVocabulary(documents(), null);
        List<Diagnostic> errors = Stream.of(
                        notDl(rules.written().properties(), "a slot name"),
                        notDl(rules.read().properties(), "a slot name"),
                        notDl(rules.written().classes(), "a class"),
                        notDl(rules.read().classes(), "a class"),
                        notDl(rules.subclasses(), "a class"))
                .flatMap(found -> found)
                .toList();
        if (!errors.isEmpty()) {
            throw new RifException(RifException.Kind.INPUT, errors);
        }
    }

    private static Stream<Diagnostic> notDl(RuleVocabulary.Names names, String what) {
        return names.computed().stream().map(place -> ImportCode.NOT_A_DL_FORMULA.at(place, what));
    }

    /**
     * With what the data graph brings in. If that changes nothing, it is this very combination.
     *
     * @param locator finds what the data names, which may be less trusted than the rules, or graphs beside it
     */
    public Combination with(Directives data, Locator locator) {
        if (closure.isAlone()) {
            return this;
        }
        ImportWalk more = new ImportWalk(closure, locator);
        more.addData(data);
        Combination other = new Combination(more);
        boolean same = other.profile == profile
                && other.hidden.equals(hidden)
                && other.warnings().size() == warnings().size()
                && more.documents().size() == closure.documents().size()
                && more.graphs().count() == closure.graphs().count();
        return same ? this : other;
    }

    /** With some data among its graphs. */
    public Combination withGraph(Location data) {
        ImportWalk more = new ImportWalk(closure, locator());
        more.addData(data);
        return new Combination(more);
    }

    public Map<String, String> prefixes() {
        return closure.prefixes();
    }

    public Locator locator() {
        return closure.importer().locator();
    }

    /** The user's documents: those that were given, in order, and then those that they import. */
    public List<Document> documents() {
        return List.copyOf(closure.documents());
    }

    /** The same, with the data that came with each. */
    public List<RuleFile> files() {
        return List.copyOf(closure.files());
    }

    /** The IRIs of the documents and graphs that were read. */
    public List<String> locations() {
        return closure.locations();
    }

    /** The merge of the imported graphs. */
    public Graph imported() {
        return new GraphReadOnly(closure.graphs().merged());
    }

    /** The quads of the data among the imported graphs. */
    public List<Quad> namedData() {
        return Collections.unmodifiableList(closure.graphs().namedData());
    }

    public Profile profile() {
        return profile;
    }

    public Datatypes datatypes() {
        return datatypes;
    }

    /** What reading the documents and graphs had to warn of. */
    public List<Diagnostic> warnings() {
        return List.copyOf(closure.warnings());
    }

    /**
     * Whether rules see a triple of the data or of the imports. They never see {@code rif:usedWithProfile}, nor
     * annotations under OWL-Direct.
     */
    public boolean sees(Triple triple) {
        return !hidden.contains(triple.getPredicate());
    }

    /** The predicates of the triples that rules do not {@linkplain #sees see}. */
    public Set<Node> hidden() {
        return Set.copyOf(hidden);
    }

    /** What a graph claims as a conclusion. Under OWL-Direct its header, declarations and annotations claim nothing. */
    public List<Triple> claims(List<Triple> graph) {
        Stream<Triple> seen = graph.stream().filter(this::sees);
        if (profile != Profile.OWL_DIRECT) {
            return seen.toList();
        }
        Directives directives = new Directives();
        graph.forEach(directives);
        return seen.filter(triple -> !directives.annotationProperties().contains(triple.getPredicate())
                        && !triple.getPredicate().equals(Directives.VERSION)
                        && !(triple.getPredicate().equals(Vocabulary.TYPE) && DECLARED.contains(triple.getObject())))
                .toList();
    }

    /** The documents that give the profile its meaning. They list some facts only if the rules or the goal read them. */
    public List<Document> profileDocuments(@Nullable Term goal) {
        return profile == Profile.SIMPLE && datatypes.iris().isEmpty()
                ? List.of()
                : ProfileDocuments.of(profile, datatypes, documents(), goal);
    }

    /** The external predicates, by IRI, that only the profile's documents may call. */
    public Map<String, Procedure> procedures() {
        return ProfileProcedures.byIri(profile, datatypes);
    }
}
