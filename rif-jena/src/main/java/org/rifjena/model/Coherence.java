package org.rifjena.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;

/** FLD's conditions on a set of signatures. */
final class Coherence {
    private Coherence() {}

    static RifException broken(String reason) {
        return new RifException(CheckCode.INCOHERENT_DIALECT.at(Span.NONE, reason));
    }

    /** Checks the signatures, given each one's arrows and those at or above it, and the names used elsewhere. */
    static void check(Map<String, List<Arrow>> arrows, Map<String, Set<String>> above, Set<String> mentioned) {
        Set<String> used = new LinkedHashSet<>(mentioned);
        arrows.values().stream().flatMap(List::stream).forEach(arrow -> {
            used.addAll(arrow.arguments());
            used.add(arrow.result());
        });
        used.forEach(name -> require(arrows.containsKey(name), "the signature " + name + " is used but not defined"));
        require(arrows.getOrDefault(Signatures.ATOMIC, List.of()).isEmpty(), "atomic must have no arrow expressions");
        checkSpecial(Signatures.EQUAL, arrows, 2, true);
        checkSpecial(Signatures.MEMBER, arrows, 2, false);
        checkSpecial(Signatures.SUBCLASS, arrows, 2, true);
        checkSpecial(Signatures.FRAME, arrows, 3, false);
        arrows.forEach((lower, own) -> {
            for (String upper : above.getOrDefault(lower, Set.of())) {
                require(
                        upper.equals(lower)
                                || !above.getOrDefault(upper, Set.of()).contains(lower),
                        lower + " and " + upper + " are each below the other");
                for (Arrow inherited : arrows.getOrDefault(upper, List.of())) {
                    require(
                            own.stream().anyMatch(arrow -> arrow.covers(inherited)),
                            lower + " is below " + upper + " but lacks its arrow " + inherited);
                }
            }
        });
    }

    private static void checkSpecial(String name, Map<String, List<Arrow>> all, int arity, boolean alike) {
        List<Arrow> arrows = all.getOrDefault(name, List.of());
        for (Arrow arrow : arrows) {
            require(arrow.positional().size() == arity, "the arrows of " + name + " must have " + arity + " arguments");
            require(
                    !alike || Set.copyOf(arrow.positional()).size() == 1,
                    "the arrows of " + name + " must have one signature on both sides");
        }
        require(
                arrows.stream().anyMatch(arrow -> arrow.result().equals(Signatures.ATOMIC)),
                name + " must have an arrow that gives atomic");
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw broken(otherwise);
        }
    }
}
