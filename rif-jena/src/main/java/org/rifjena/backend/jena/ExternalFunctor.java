package org.rifjena.backend.jena;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.rulesys.Builtin;
import org.apache.jena.reasoner.rulesys.BuiltinException;
import org.apache.jena.reasoner.rulesys.RuleContext;
import org.rifjena.builtin.Definition;

/**
 * {@code rj:function}, {@code rj:predicate} and its negation {@code rj:unless}, which call the external whose IRI is
 * their first argument. A functor that Jena does not know would only fail in silence; these throw.
 */
final class ExternalFunctor extends NamedFunctor {
    static final String UNLESS = "unless";

    private final boolean negates;
    private final Function<String, Optional<Builtin>> externals;

    ExternalFunctor(String name, Function<String, Optional<Builtin>> externals) {
        super(name);
        this.negates = name.equals(UNLESS);
        this.externals = externals;
    }

    static String nameFor(Definition.Kind kind) {
        return kind == Definition.Kind.FUNCTION ? "function" : "predicate";
    }

    @Override
    public boolean bodyCall(Node[] args, int length, RuleContext context) {
        Node iri = length == 0 ? Node.ANY : getArg(0, args, context);
        if (!iri.isURI()) {
            throw new BuiltinException(this, context, "its first argument must be the IRI of an external");
        }
        Builtin external = externals
                .apply(iri.getURI())
                .orElseThrow(() -> new BuiltinException(
                        this,
                        context,
                        "there is no external <" + iri.getURI()
                                + ">; add those of Rif.jenaBuiltins(externals) to Jena's BuiltinRegistry"));
        return external.bodyCall(Arrays.copyOfRange(args, 1, length), length - 1, context) != negates;
    }
}
