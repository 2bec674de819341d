package org.rifjena.translate;

import java.util.List;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Const;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;
import org.rifjena.value.Datatype;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Local;
import org.rifjena.value.Reserved;
import org.rifjena.value.Strings;
import org.rifjena.value.Values;

/** The meaning of the constants of one document, as nodes in canonical form. */
public final class Constants {
    private final String scope;
    private final Relation.Role role;

    Constants(int position, Span document, Origin.Kind author) {
        this.role = author == Origin.Kind.USER ? Relation.Role.ATOM : Relation.Role.AUXILIARY;
        this.scope = Local.scope(position, document.source().text());
    }

    /** The relation of a constant predicate. Those of a profile are hidden. */
    Relation relation(Node symbol, int arity, List<String> sortedNames) {
        if (symbol.hasURI(Reserved.ASSERTED) && arity == Relation.ASSERTED.arity() && sortedNames.isEmpty()) {
            return Relation.ASSERTED;
        }
        boolean isHidden = symbol.isURI() && symbol.getURI().startsWith(Reserved.AUXILIARY);
        return new Relation(isHidden ? Relation.Role.AUXILIARY : role, symbol, arity, sortedNames);
    }

    Node node(Const constant) {
        String lexical = constant.lexical();
        if (constant.isIri()) {
            return NodeFactory.createURI(lexical);
        }
        if (constant.isLocal()) {
            return new Local(scope, lexical);
        }
        Node exact = constant.type().equals(Reserved.TERM) ? Reserved.read(lexical) : null;
        if (exact != null) {
            return ExactLiteral.of(exact);
        }
        Datatype type = Datatype.of(constant.type());
        Node value = type != null
                ? type.parse(lexical)
                : constant.type().equals(RDF.dirLangString.getURI()) ? Strings.parseDirected(lexical) : null;
        return value != null
                ? value
                : Values.canonical(NodeFactory.createLiteralDT(
                        lexical, TypeMapper.getInstance().getSafeTypeByName(constant.type())));
    }
}
