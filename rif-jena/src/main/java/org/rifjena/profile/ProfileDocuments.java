package org.rifjena.profile;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Exists;
import org.rifjena.model.Group;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Profile;
import org.rifjena.model.Prologue;
import org.rifjena.model.Sentence;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.program.Origin;
import org.rifjena.syntax.RifReader;
import org.rifjena.value.Datatype;
import org.rifjena.value.Values;

/** The RIF documents that give a profile its meaning: the library's resources, and the facts that they start from. */
public final class ProfileDocuments {
    private static final Map<String, Document> READ = new ConcurrentHashMap<>();
    private static final String SAME_AS = Namespaces.OWL + "sameAs";
    private static final Meta GIVEN =
            new Meta(Span.whole(Source.named("profiles")), Const.iri(Origin.PROFILE_NAMESPACE + "given"), null);

    private ProfileDocuments() {}

    public static List<Document> of(Profile profile, Datatypes recognized, List<Document> rules, @Nullable Term goal) {
        List<String> names = new ArrayList<>(List.of("terms", "datatypes"));
        names.addAll(
                switch (profile) {
                    case SIMPLE -> List.of();
                    case RDF -> List.of("rdf");
                    case RDFS, D -> List.of("rdf", "rdfs-vocabulary", "rdfs");
                    case OWL_DIRECT -> List.of("owl2-rl", "owl-direct");
                    case OWL_RDF_BASED -> List.of("rdf", "rdfs-vocabulary", "owl2-rl", "owl-rdf-based");
                });
        List<Document> documents = new ArrayList<>();
        names.forEach(name -> documents.add(READ.computeIfAbsent(name + ".rifps", ProfileDocuments::read)));
        documents.add(facts(recognized, new RuleVocabulary(rules, goal), goal));
        return List.copyOf(documents);
    }

    private static Document read(String file) {
        try (InputStream in = ProfileDocuments.class.getResourceAsStream("/org/rifjena/profiles/" + file)) {
            byte[] text = Objects.requireNonNull(in, file).readAllBytes();
            return new RifReader(Map.of(), true, warning -> {}).document(text, "profiles/" + file, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Document facts(Datatypes recognized, RuleVocabulary rules, @Nullable Term goal) {
        List<Sentence> facts = new ArrayList<>();
        RuleVocabulary.Names carriedUp = rules.subclasses();
        for (String iri : recognized.iris()) {
            facts.add(fact("recognized", Const.iri(iri)));
            if (rules.read().mayHaveClass(iri)
                    || carriedUp.places().containsKey(iri)
                    || !carriedUp.computed().isEmpty()) {
                facts.add(fact("read", Const.iri(iri)));
            }
        }
        if (rules.read().mayHaveProperty(SAME_AS)) {
            facts.add(fact("read", Const.iri(SAME_AS)));
        }
        rules.individuals().stream()
                .filter(ProfileDocuments::denotes)
                .forEach(constant -> facts.add(fact("term", constant)));
        if (goal != null && asksWhetherAnyExists(goal)) {
            witnesses(new RuleVocabulary(List.of(), goal), recognized).forEach(term -> facts.add(fact("term", term)));
        }
        return new Document(null, Prologue.EMPTY, List.of(), new Group(facts, Meta.NONE), Meta.NONE);
    }

    /** Such a goal lists no terms, so it may be met by one that nobody has named. */
    private static boolean asksWhetherAnyExists(Term goal) {
        Set<String> used = new HashSet<>();
        Set<String> declared = new HashSet<>();
        goal.walk(element -> {
            if (element instanceof Var variable) {
                used.add(variable.name());
            } else if (element instanceof Exists exists) {
                exists.variables().forEach(variable -> declared.add(variable.name()));
            }
        });
        return !used.isEmpty() && declared.containsAll(used);
    }

    /** Members of those classes in a goal which are never empty. */
    private static Stream<Const> witnesses(RuleVocabulary goal, Datatypes recognized) {
        Set<String> named = goal.individuals().stream().map(Const::lexical).collect(Collectors.toSet());
        Stream<Const> values = recognized.iris().stream()
                .filter(iri -> named.contains(iri) || named.contains(Namespaces.RDFS + "Literal"))
                .flatMap(iri -> Witnesses.of(iri).stream().sorted(Comparator.comparing(Node::toString)))
                .map(value -> value.getLiteralLanguage().isEmpty()
                        ? new Const(value.getLiteralLexicalForm(), value.getLiteralDatatypeURI(), Meta.NONE)
                        : new Const(
                                value.getLiteralLexicalForm() + "@" + value.getLiteralLanguage(),
                                Const.PLAIN_LITERAL,
                                Meta.NONE));
        boolean asksMembers = Stream.of("member", "ContainerMembershipProperty")
                .anyMatch(name -> named.contains(Namespaces.RDFS + name));
        return Stream.concat(values, asksMembers ? Stream.of(Const.iri(Namespaces.RDF + "_1")) : Stream.empty());
    }

    /** A goal that is an RDF graph may hold an ill-formed literal, which must not make the premise inconsistent. */
    private static boolean denotes(Const constant) {
        Datatype type = Datatype.of(constant.type());
        return type == null || Values.isWellFormed(type, constant.lexical());
    }

    private static Uniterm fact(String predicate, Const argument) {
        return new Uniterm(Const.iri(Origin.PROFILE_NAMESPACE + predicate), List.of(argument), GIVEN);
    }
}
