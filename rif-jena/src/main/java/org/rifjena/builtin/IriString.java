package org.rifjena.builtin;

import java.util.BitSet;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Strings;

/** {@code pred:iri-string}: the first argument is equal to the IRI that the second spells. Either one may be free. */
final class IriString implements Procedure {
    /** A scheme, and nothing that RDF's syntaxes cannot write in an IRI. */
    private static final Pattern ABSOLUTE = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*+:[^\\x00-\\x20<>\"{}|^`\\\\]*+");

    @Override
    public String name() {
        return "iri-string";
    }

    @Override
    public boolean canRun(BitSet bound, int arity) {
        return bound.get(0) || bound.get(1);
    }

    @Override
    public void call(@Nullable Node[] arguments, CallContext context, Answers answers) {
        Node string = arguments[1];
        if (string == null) {
            Node term = Objects.requireNonNull(arguments[0]);
            for (Node name : context.names(term)) {
                if (name.isURI() && isIri(name.getURI(), name, context)) {
                    answers.accept(new Node[] {term, Strings.of(name.getURI())});
                }
            }
        } else if (isIri(Strings.isString(string) ? string.getLiteralLexicalForm() : "", string, context)) {
            arguments[0] = context.representative(NodeFactory.createURI(string.getLiteralLexicalForm()));
            answers.accept(arguments);
        }
    }

    private boolean isIri(String text, Node argument, CallContext context) {
        boolean absolute = ABSOLUTE.matcher(text).matches();
        if (!absolute) {
            Computed.got(name(), argument, "an absolute IRI", context);
        }
        return absolute;
    }

    @Override
    public boolean seesEquality() {
        return true;
    }
}
