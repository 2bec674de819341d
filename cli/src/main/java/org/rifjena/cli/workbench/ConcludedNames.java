package org.rifjena.cli.workbench;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.RDFS;
import org.rifjena.RuleSet;
import org.rifjena.model.Const;
import org.rifjena.model.Element;
import org.rifjena.model.Equal;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.Member;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;

/** The properties and classes in the conclusions of the user's rules. Those of a profile are not among them. */
final class ConcludedNames {
    final Set<Node> properties = new LinkedHashSet<>();
    final Set<Node> classes = new LinkedHashSet<>();
    private boolean isComplete = true;

    ConcludedNames(RuleSet rules) {
        rules.documents()
                .forEach(document -> document.walk(element -> {
                    if (element instanceof Implies rule) {
                        rule.conclusion().walk(this::add);
                    }
                }));
    }

    /** Whether there are names, and no rule concludes a property that is not named. */
    boolean coverTheRules() {
        return isComplete && !(properties.isEmpty() && classes.isEmpty());
    }

    private void add(Element conclusion) {
        if (conclusion instanceof Frame frame) {
            frame.slots().forEach(slot -> addSlot(slot.key(), slot.value()));
        } else if (conclusion instanceof Member member) {
            addClass(member.type());
        } else if (conclusion instanceof Subclass) {
            properties.add(RDFS.Nodes.subClassOf);
        } else if (conclusion instanceof Equal) {
            properties.add(OWL.sameAs.asNode());
        }
    }

    private void addSlot(Term key, Term value) {
        Optional<Node> property = iri(key);
        if (property.isEmpty()) {
            isComplete = false;
        } else if (property.get().equals(RDF.Nodes.type)) {
            addClass(value);
        } else {
            properties.add(property.get());
        }
    }

    private void addClass(Term type) {
        iri(type).ifPresentOrElse(classes::add, () -> properties.add(RDF.Nodes.type));
    }

    private static Optional<Node> iri(Term term) {
        return term instanceof Const name && name.isIri()
                ? Optional.of(NodeFactory.createURI(name.lexical()))
                : Optional.empty();
    }
}
