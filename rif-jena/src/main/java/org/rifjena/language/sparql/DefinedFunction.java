package org.rifjena.language.sparql;

import java.util.List;
import java.util.Set;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * A function that is a query.
 *
 * @param optional the parameters that a call may leave unbound
 * @param result the variable that it selects, or null if it asks
 */
public record DefinedFunction(
        List<Var> parameters,
        Set<Var> optional,
        Op body,
        @Nullable Var result) {}
