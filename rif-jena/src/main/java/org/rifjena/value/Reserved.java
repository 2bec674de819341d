package org.rifjena.value;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.StreamRDFBase;
import org.jspecify.annotations.Nullable;

/** The names with which RIF says what other rule languages can, and RIF alone cannot. */
public final class Reserved {
    public static final String NAMESPACE = "urn:rif-jena:";

    /** A predicate whose IRI starts so is hidden: it is in no output, and proofs step through it. */
    public static final String AUXILIARY = NAMESPACE + "aux:";

    /** The symbol space of exact terms that are written as in N-Triples. */
    public static final String TERM = NAMESPACE + "term";

    /** The predicate of subject, property and exact object of each triple of the data. */
    public static final String ASSERTED = NAMESPACE + "asserted";

    /** The key, in the annotation of a rule, of the text that it was translated from. */
    public static final String TEXT = NAMESPACE + "text";

    /** A variable whose name starts so is the translation's own, and proofs leave it out. */
    public static final String HIDDEN = "_rj_";

    /** What a variable of SPARQL has for a value where it is not bound. */
    public static final Node UNBOUND = NodeFactory.createURI(NAMESPACE + "unbound");

    /** A function whose IRI starts so is a functor of Jena's rules. A triple that holds one is not shown as RDF. */
    public static final String FUNCTOR = NAMESPACE + "functor:";

    /** The predicate of the terms whose concluded triples are not shown as RDF. */
    public static final String HIDE = AUXILIARY + "hide";

    private Reserved() {}

    public static boolean isFunctor(Node term) {
        return term instanceof Compound compound
                && !compound.isList()
                && compound.parts().get(0).isURI()
                && compound.parts().get(0).getURI().startsWith(FUNCTOR);
    }

    /** The lexical form of an RDF term in the symbol space {@link #TERM}. A blank node keeps its label. */
    public static String write(Node term) {
        return NodeFmtLib.strNT(term);
    }

    /** The RDF term with a lexical form in the symbol space {@link #TERM}, or null if there is none. */
    public static @Nullable Node read(String lexical) {
        List<Triple> triples = new ArrayList<>();
        try {
            RDFParser.fromString("<urn:x:s> <urn:x:p> " + lexical + " .", Lang.NTRIPLES)
                    .labelToNode(LabelToNode.createUseLabelEncoded())
                    .errorHandler(ErrorHandlerFactory.errorHandlerNoLogging)
                    .checking(false)
                    .parse(new StreamRDFBase() {
                        @Override
                        public void triple(Triple triple) {
                            triples.add(triple);
                        }
                    });
        } catch (RiotException | StackOverflowError malformed) {
            return null;
        }
        return triples.size() == 1 ? triples.get(0).getObject() : null;
    }
}
