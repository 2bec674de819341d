package org.rifjena.survey;

import java.io.Serializable;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.imports.Combination;
import org.rifjena.model.Profile;
import org.rifjena.profile.RuleVocabulary;
import org.rifjena.value.Vocabulary;

/**
 * Tells the conclusions that a profile gives of nearly anything: axiomatic triples, reflexive facts, membership in the
 * classes of everything, and what is said of anonymous classes.
 */
public final class Triviality implements Predicate<Triple>, Serializable {
    private static final Node NOTHING = Vocabulary.owl("Nothing");

    private static final Set<Node> BETWEEN_CLASSES =
            Terminology.union(Terminology.rdfs("subClassOf domain range"), Terminology.owl("equivalentClass"));
    private static final Set<Node> BETWEEN_OTHERS =
            Terminology.union(Set.of(Terminology.SUB_PROPERTY), Terminology.owl("equivalentProperty sameAs"));

    /** Being used as one is enough to be in these. */
    private static final Set<Node> BY_USE =
            Terminology.union(Terminology.TOP, Terminology.rdf("Property List"), Terminology.rdfs("Class Literal"));

    private final Profile profile;
    private final Set<String> concludedClasses;

    public Triviality(Combination combination) {
        this.profile = combination.profile();
        this.concludedClasses = profile == Profile.SIMPLE
                ? Set.of()
                : Set.copyOf(new RuleVocabulary(combination.documents(), null)
                        .written()
                        .classes()
                        .places()
                        .keySet());
    }

    /** Whether a conclusion, as the RDF view shows it, is trivial. Under Simple none is. */
    @Override
    public boolean test(Triple triple) {
        if (profile == Profile.SIMPLE) {
            return false;
        }
        Node subject = triple.getSubject();
        Node predicate = triple.getPredicate();
        Node object = triple.getObject();
        if (predicate.equals(Vocabulary.TYPE)) {
            return isTrivialMember(subject, object);
        }
        if (profile == Profile.RDF) {
            return false;
        }
        if (BETWEEN_CLASSES.contains(predicate)) {
            return isAxiomatic(subject, object)
                    || subject.equals(object)
                    || subject.equals(NOTHING)
                    || Terminology.TOP.contains(object)
                    || subject.isBlank()
                    || object.isBlank();
        }
        return BETWEEN_OTHERS.contains(predicate) && (subject.equals(object) || isAxiomatic(subject, object));
    }

    private boolean isTrivialMember(Node member, Node type) {
        if (!type.isURI()) {
            return profile != Profile.RDF;
        }
        // Under RDF, which properties there are is all that the profile has to say.
        return isAxiomatic(member, type)
                || (profile != Profile.RDF && BY_USE.contains(type) && !concludedClasses.contains(type.getURI()));
    }

    private static boolean isAxiomatic(Node subject, Node object) {
        return Vocabulary.isReserved(subject) && Vocabulary.isReserved(object);
    }
}
