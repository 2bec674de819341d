package org.rifjena.owlapi;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.vocabulary.RDF;
import org.semanticweb.owlapi.io.RDFLiteral;
import org.semanticweb.owlapi.io.RDFNode;
import org.semanticweb.owlapi.io.RDFResource;
import org.semanticweb.owlapi.io.RDFResourceBlankNode;
import org.semanticweb.owlapi.io.RDFResourceIRI;
import org.semanticweb.owlapi.model.OWLAnonymousIndividual;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.rdf.model.RDFTranslator;
import org.semanticweb.owlapi.util.OWLObjectDesharer;

/** The OWL API's mapping to RDF of one axiom, or of the header of an ontology, with each triple sent on as it comes. */
final class OntologyTriples extends RDFTranslator {
    /** What the axioms of one ontology share. */
    private record Target(
            OWLOntology ontology,
            AtomicInteger blankNodes,
            Map<OWLAnonymousIndividual, RDFResourceBlankNode> individuals,
            ParserProfile profile,
            StreamRDF sink) {}

    private final Target target;

    private OntologyTriples(Target target) {
        super(
                target.ontology().getOWLOntologyManager(),
                target.ontology(),
                null,
                false,
                any -> true,
                any -> true,
                target.blankNodes(),
                new IdentityHashMap<>(),
                new HashSet<>());
        this.target = target;
    }

    /** The axioms are sorted, so that blank nodes get the same labels on every run. */
    static void send(OWLOntology ontology, ParserProfile profile, StreamRDF sink) {
        // The parsers make a nameless ontology of an empty file.
        if (ontology.isAnonymous()
                && ontology.isEmpty()
                && ontology.importsDeclarations().findAny().isEmpty()) {
            return;
        }
        Target target = new Target(ontology, new AtomicInteger(), new HashMap<>(), profile, sink);
        OWLObjectDesharer desharer = new OWLObjectDesharer(ontology.getOWLOntologyManager());
        new OntologyTriples(target).translate(ontology);
        ontology.axioms()
                .sorted()
                .forEach(axiom -> new OntologyTriples(target)
                        .translate(axiom.hasSharedStructure() ? axiom.accept(desharer) : axiom));
    }

    @Override
    protected RDFResourceBlankNode getAnonymousNode(Object key) {
        return key instanceof OWLAnonymousIndividual individual
                ? target.individuals().computeIfAbsent(individual, super::getAnonymousNode)
                : super.getAnonymousNode(key);
    }

    @Override
    protected void addTriple(RDFResource subject, RDFResourceIRI predicate, RDFNode object) {
        Triple triple = Triple.create(node(subject), node(predicate), node(object));
        // The OWL API gives each cell of a list a type, which the standard mapping does not.
        if (!subject.isAnonymous()
                || !triple.getPredicate().equals(RDF.Nodes.type)
                || !triple.getObject().equals(RDF.Nodes.List)) {
            target.sink().triple(triple);
        }
    }

    private Node node(RDFNode term) {
        ParserProfile profile = target.profile();
        if (term instanceof RDFLiteral literal) {
            String text = literal.getLexicalValue();
            if (literal.hasLang()) {
                return profile.createLangLiteral(text, literal.getLang(), -1, -1);
            }
            return literal.isPlainLiteral()
                    ? profile.createStringLiteral(text, -1, -1)
                    : profile.createTypedLiteral(
                            text, NodeFactory.getType(literal.getDatatype().toString()), -1, -1);
        }
        String name = term.getIRI().toString();
        return term.isAnonymous()
                ? profile.createBlankNode(null, name.replace("_:", ""), -1, -1)
                : profile.createURI(name, -1, -1);
    }

    /** A writer wants the axioms about an anonymous individual in its place. Here each has its own turn. */
    @Override
    protected void process(OWLIndividual individual, Predicate<OWLAxiom> included) {}
}
