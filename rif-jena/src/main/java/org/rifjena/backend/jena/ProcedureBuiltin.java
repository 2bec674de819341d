package org.rifjena.backend.jena;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.rulesys.BuiltinException;
import org.apache.jena.reasoner.rulesys.RuleContext;
import org.apache.jena.reasoner.rulesys.builtins.BaseBuiltin;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.builtin.Procedure;
import org.rifjena.value.Values;

/**
 * A procedure as a Jena built-in, for a rule that is run outside our engines. There no two terms are equal, and a call
 * can bind its free arguments only once.
 */
final class ProcedureBuiltin extends BaseBuiltin implements CallContext {
    private final Procedure procedure;

    ProcedureBuiltin(Procedure procedure) {
        this.procedure = procedure;
    }

    @Override
    public String getName() {
        return procedure.name();
    }

    @Override
    public boolean bodyCall(Node[] args, int length, RuleContext context) {
        @Nullable Node[] given = new Node[length];
        for (int i = 0; i < length; i++) {
            Node argument = getArg(i, args, context);
            given[i] = argument.isVariable() ? null : Values.canonical(argument);
        }
        Set<List<@Nullable Node>> answers = new LinkedHashSet<>();
        procedure.call(given.clone(), this, tuple -> {
            if (IntStream.range(0, length).allMatch(i -> given[i] == null || given[i].equals(tuple[i]))) {
                answers.add(Arrays.asList(tuple.clone()));
            }
        });
        if (answers.size() > 1) {
            throw new BuiltinException(this, context, "it has several answers, and a Jena built-in can give only one");
        }
        return answers.stream()
                .anyMatch(answer -> IntStream.range(0, length)
                        .allMatch(i -> given[i] != null || context.getEnv().bind(args[i], answer.get(i))));
    }

    @Override
    public Node representative(Node term) {
        return term;
    }

    @Override
    public List<Node> names(Node term) {
        return List.of(term);
    }

    @Override
    public void outsideDomain(Supplier<String> example) {
        // The call fails, which is all that a Jena built-in can say.
    }

    @Override
    public void poll() {
        // Jena's engines cannot be cancelled.
    }
}
