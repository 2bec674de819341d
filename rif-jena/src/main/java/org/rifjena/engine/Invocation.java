package org.rifjena.engine;

import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.builtin.ValueLimitException;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.program.Origin;

/** Calls a procedure for a rule, so that a failure names the rule. */
public final class Invocation {
    private Invocation() {}

    public static void call(
            Procedure procedure,
            @Nullable Node[] arguments,
            CallContext context,
            Procedure.Answers answers,
            Origin rule) {
        try {
            procedure.call(arguments, context, answers);
        } catch (RifException e) {
            throw e;
        } catch (ValueLimitException e) {
            throw limit(e, rule);
        } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
            Diagnostic failure = rule.about(EngineCode.EXTERNAL_FAILED, procedure.name(), e);
            throw new RifException(RifException.Kind.INPUT, List.of(failure), e);
        }
    }

    public static RifException limit(ValueLimitException cause, Origin rule) {
        Diagnostic limit = rule.about(EngineCode.VALUE_LIMIT, String.valueOf(cause.getMessage()));
        return new RifException(RifException.Kind.LIMIT, List.of(limit), cause);
    }
}
