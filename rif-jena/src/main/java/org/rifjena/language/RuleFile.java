package org.rifjena.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Frame;
import org.rifjena.model.Group;
import org.rifjena.model.Meta;
import org.rifjena.model.Profile;
import org.rifjena.model.Sentence;
import org.rifjena.model.Term;
import org.rifjena.value.Reserved;

/**
 * What one file of rules gives, in whatever language.
 *
 * @param data the triples that came with the rules, which are data and not conclusions
 * @param profile the one that applies unless another is named
 */
public record RuleFile(
        Document document, List<Triple> data, @Nullable Profile profile) {
    /** The id of the group in which a document keeps its data. */
    private static final Const DATA = Const.iri(Reserved.NAMESPACE + "data");

    private static final Const PROFILE = Const.iri(Reserved.NAMESPACE + "profile");

    public RuleFile {
        data = List.copyOf(data);
    }

    /** A document in RIF. If {@link #standalone} made it, its data and its profile are taken out again. */
    public static RuleFile of(Document document) {
        Group payload = document.payload();
        int last = payload == null ? -1 : payload.sentences().size() - 1;
        if (payload == null
                || last < 0
                || !(payload.sentences().get(last) instanceof Group group)
                || !DATA.equals(group.meta().id())) {
            return new RuleFile(document, List.of(), null);
        }
        List<Sentence> rules = new ArrayList<>(payload.sentences().subList(0, last));
        List<Triple> data = new ArrayList<>();
        Map<Const, Optional<Node>> nodes = new HashMap<>();
        for (Sentence sentence : group.sentences()) {
            List<Node> terms = sentence instanceof Frame frame && frame.slots().size() == 1
                    ? frame.children().stream()
                            .flatMap(term -> term instanceof Const constant
                                    ? nodes
                                            .computeIfAbsent(constant, key -> Optional.ofNullable(Formulas.node(key)))
                                            .stream()
                                    : Stream.<Node>empty())
                            .toList()
                    : List.of();
            if (terms.size() == 3) {
                data.add(Triple.create(terms.get(0), terms.get(1), terms.get(2)));
            } else {
                rules.add(sentence);
            }
        }
        return new RuleFile(with(document, rules), data, profileOf(group));
    }

    private static @Nullable Profile profileOf(Group group) {
        return group.meta().frames().stream()
                .flatMap(frame -> frame.slots().stream())
                .flatMap(slot -> slot.key().equals(PROFILE) && slot.value() instanceof Const name
                        ? Profile.named(name.lexical()).stream()
                        : Stream.<Profile>empty())
                .findFirst()
                .orElse(null);
    }

    /** One document that runs as this file does. To another RIF engine, its data are facts. */
    public Document standalone() {
        if (data.isEmpty() && profile == null) {
            return document;
        }
        List<Sentence> facts = data.stream()
                .<Sentence>map(triple -> Formulas.triple(
                        Formulas.constant(triple.getSubject()),
                        Formulas.constant(triple.getPredicate()),
                        Formulas.constant(triple.getObject())))
                .toList();
        Group payload = document.payload();
        List<Sentence> sentences = new ArrayList<>(payload == null ? List.of() : payload.sentences());
        Term implied = profile == null ? null : Formulas.triple(DATA, PROFILE, Const.iri(profile.iri()));
        sentences.add(new Group(facts, new Meta(Span.NONE, DATA, implied)));
        return with(document, sentences);
    }

    private static Document with(Document document, List<Sentence> sentences) {
        Group payload = document.payload();
        return new Document(
                document.dialect(),
                document.prologue(),
                document.imports(),
                new Group(sentences, payload == null ? Meta.NONE : payload.meta()),
                document.meta());
    }

    /** Whether the source of a document is in a language other than RIF. */
    public static boolean isTranslated(Document document) {
        return document.prologue().prefixes().values().stream()
                .anyMatch(iri -> iri.startsWith(Reserved.AUXILIARY)
                        && iri.contains(DocumentDraft.digest(document.span().source())));
    }

    /** The text that a rule was translated from, if it was. */
    public static Optional<String> asWritten(Term rule) {
        return rule.meta().frames().stream()
                .flatMap(frame -> frame.slots().stream())
                .flatMap(slot -> slot.key().equals(Const.iri(Reserved.TEXT)) && slot.value() instanceof Const text
                        ? Stream.of(text.lexical())
                        : Stream.<String>empty())
                .findFirst();
    }
}
