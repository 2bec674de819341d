package org.rifjena.backend.jena;

import java.util.Arrays;
import java.util.List;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.Procedure;
import org.rifjena.builtin.ResultType;
import org.rifjena.value.Datatype;
import org.rifjena.value.ExactLiteral;

/**
 * Gives the results of one call the datatypes that XPath does, on a stock reasoner. Our engine wants them canonical.
 *
 * @param procedure the one to call
 * @param arguments as the rule has them, and so in their own spellings
 */
record ResultSpelling(Procedure procedure, ResultType type, List<Node> arguments, FunctorHost host) {
    static ResultSpelling of(Procedure procedure, Node[] arguments, FunctorHost host) {
        ResultType type = host instanceof StockHost ? procedure.resultType() : ResultType.Plain.CANONICAL;
        int last = arguments.length - 1;
        Procedure called = type instanceof ResultType.Given given && last >= 0 && arguments[last].isVariable()
                ? given.exactAt().apply(last)
                : procedure;
        return new ResultSpelling(called, type, Arrays.asList(arguments), host);
    }

    /** The node for a term that the procedure has given. */
    Node of(Node result) {
        if (type instanceof ResultType.Given) {
            return host.node(ExactLiteral.rdf(result));
        }
        if (!result.isLiteral()) {
            return host.node(result);
        }
        if (type instanceof ResultType.Fixed fixed) {
            return fixed.type().retyped(result);
        }
        if (type == ResultType.Plain.EXACT) {
            return ExactLiteral.rdf(host.term(arguments.get(0)));
        }
        boolean isDecimal = type == ResultType.Plain.PROMOTED
                && arguments.stream().anyMatch(operand -> operand.isLiteral() && Datatype.DECIMAL.types(operand));
        return isDecimal ? Datatype.DECIMAL.retyped(result) : result;
    }
}
