package org.rifjena.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Aggregate;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.External;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.Member;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Remote;
import org.rifjena.model.Slot;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;

/** Where rules meet RDF: the properties and classes that they read and write, and the individuals that they name. */
public final class RuleVocabulary {
    private static final String TYPE = Namespaces.RDF + "type";

    /** The properties, or the classes, of conditions or of conclusions. */
    public static final class Names {
        private final Map<String, List<Span>> places = new LinkedHashMap<>();
        private final List<Span> computed = new ArrayList<>();

        private void note(Term name) {
            if (!(name instanceof Const constant)) {
                computed.add(name.span());
            } else if (constant.isIri()) {
                places.computeIfAbsent(constant.lexical(), iri -> new ArrayList<>())
                        .add(name.span());
            }
        }

        /** Each IRI, with the places where it is written. */
        public Map<String, List<Span>> places() {
            return Collections.unmodifiableMap(places);
        }

        /** The places where a variable or another term stands for the name. */
        public List<Span> computed() {
            return Collections.unmodifiableList(computed);
        }
    }

    /** The names of conditions, or those of conclusions. */
    public record Side(Names properties, Names classes) {
        public boolean mayHaveProperty(String iri) {
            return !properties.computed.isEmpty() || properties.places.containsKey(iri);
        }

        public boolean mayHaveClass(String iri) {
            return !properties.computed.isEmpty() || !classes.computed.isEmpty() || classes.places.containsKey(iri);
        }
    }

    private final Side read = new Side(new Names(), new Names());
    private final Side inGraphs = new Side(new Names(), new Names());
    private final Side written = new Side(new Names(), new Names());
    private final Names subclasses = new Names();
    private final Set<Const> individuals = new LinkedHashSet<>();

    /** @param goal a condition that is asked beside the rules */
    public RuleVocabulary(List<Document> documents, @Nullable Term goal) {
        documents.forEach(document -> document.formulas().forEach(rule -> visit(rule, written)));
        if (goal != null) {
            visit(goal, read);
        }
    }

    public Side read() {
        return read;
    }

    public Side written() {
        return written;
    }

    /** The classes in a {@code ##} that it gives no members. Theirs may be read, though no condition asks for them. */
    public Names subclasses() {
        return subclasses;
    }

    /** The IRIs and literals that stand anywhere but as a predicate or a function. */
    Set<Const> individuals() {
        return individuals;
    }

    private void visit(Term term, Side side) {
        if (term instanceof Const constant && !constant.isLocal()) {
            individuals.add(constant.withMeta(Meta.NONE));
        } else if (term instanceof Implies rule) {
            visit(rule.conclusion(), side);
            visit(rule.condition(), read);
        } else if (term instanceof Remote) {
            // It reads what a graph stores, and nothing that a profile derives.
            term.children().forEach(part -> visit(part, inGraphs));
        } else if (term instanceof Uniterm call) {
            call.children().stream().skip(1).forEach(argument -> visit(argument, side));
        } else if (term instanceof External external && external.content() instanceof Frame computed) {
            computed.children().forEach(part -> visit(part, side));
        } else {
            noteNames(term, side);
            term.children().forEach(part -> visit(part, term instanceof Aggregate ? read : side));
        }
    }

    private void noteNames(Term formula, Side side) {
        if (formula instanceof Member member) {
            side.classes().note(member.type());
        } else if (formula instanceof Subclass subclass && side.equals(written)) {
            // A stated ## carries members up, and gives an rdfs:subClassOf triple. No triple gives ##.
            written.classes().note(subclass.sup());
            written.properties().note(new Const(Namespaces.RDFS + "subClassOf", Const.IRI, subclass.meta()));
            subclasses.note(subclass.sub());
        } else if (formula instanceof Subclass subclass) {
            subclass.children().forEach(subclasses::note);
        } else if (formula instanceof Frame frame) {
            for (Slot slot : frame.slots()) {
                if (slot.key() instanceof Const key
                        && key.isIri()
                        && key.lexical().equals(TYPE)) {
                    side.classes().note(slot.value());
                } else {
                    side.properties().note(slot.key());
                }
            }
        }
    }
}
