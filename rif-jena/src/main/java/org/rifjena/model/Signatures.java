package org.rifjena.model;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A coherent set of signatures, as FLD defines it, and their assignment to symbols. Together they say which terms may
 * stand where. Immutable.
 */
public final class Signatures {
    /** The signature of atomic formulas. It is in every set, and has no arrows. */
    public static final String ATOMIC = "atomic";

    /** The signature that symbols have unless they are given another. It is in every set. */
    public static final String TERM = "term";

    public static final String EQUAL = "=";
    public static final String MEMBER = "#";
    public static final String SUBCLASS = "##";

    /** The signature of frames. Its arrows take an object, a key and a value. */
    public static final String FRAME = "->";

    /** The signature of lists. Its arrows take the items and any rest. */
    public static final String LIST = "List";

    private final Map<String, List<Arrow>> arrows = new LinkedHashMap<>();
    private final Map<String, Set<String>> above = new HashMap<>();
    private final Map<Const, Set<String>> constants;
    private final Map<String, Set<String>> symbolSpaces;
    private final Set<String> otherConstants;
    private final Map<String, String> variables;
    private final String otherVariables;

    private Signatures(Builder builder) {
        constants = Map.copyOf(builder.constants);
        symbolSpaces = Map.copyOf(builder.symbolSpaces);
        otherConstants = builder.otherConstants;
        variables = Map.copyOf(builder.variables);
        otherVariables = builder.otherVariables;
        String term = otherVariables;
        arrows.put(ATOMIC, List.of());
        arrows.put(TERM, List.of());
        Stream.of(EQUAL, MEMBER, SUBCLASS)
                .forEach(name -> arrows.put(name, List.of(Arrow.of(List.of(term, term), ATOMIC))));
        arrows.put(FRAME, List.of(Arrow.of(List.of(term, term, term), ATOMIC)));
        arrows.put(LIST, List.of(Arrow.repeating(term, term)));
        arrows.putAll(builder.arrows);
        arrows.keySet().forEach(name -> above.put(name, reachable(name, builder.order)));
        Coherence.check(arrows, above, builder.mentioned);
    }

    public static Builder builder() {
        return new Builder();
    }

    private static Set<String> reachable(String name, Map<String, Set<String>> order) {
        Set<String> reached = new HashSet<>(Set.of(name));
        Deque<String> pending = new ArrayDeque<>(reached);
        while (!pending.isEmpty()) {
            order.getOrDefault(pending.pop(), Set.of()).stream()
                    .filter(reached::add)
                    .forEach(pending::push);
        }
        return reached;
    }

    /** The arrow expressions of a signature. */
    public List<Arrow> arrows(String signature) {
        return arrows.getOrDefault(signature, List.of());
    }

    /** Whether terms of one signature may stand wherever those of another may: {@code lower <= upper}. */
    public boolean isAtMost(String lower, String upper) {
        return above.getOrDefault(lower, Set.of()).contains(upper);
    }

    /** The signatures of a constant. */
    public Set<String> of(Const constant) {
        Set<String> own = constants.isEmpty() ? null : constants.get(constant.withMeta(Meta.NONE));
        return own != null ? own : symbolSpaces.getOrDefault(constant.type(), otherConstants);
    }

    /** The one signature of a variable. */
    public String of(Var variable) {
        return variables.getOrDefault(variable.name(), otherVariables);
    }

    /** Collects signatures. Those of equality, membership, subclass, frames and lists take what variables have, unless defined. */
    public static final class Builder {
        private final Map<String, List<Arrow>> arrows = new LinkedHashMap<>();
        private final Map<String, Set<String>> order = new HashMap<>();
        private final Map<Const, Set<String>> constants = new HashMap<>();
        private final Map<String, Set<String>> symbolSpaces = new HashMap<>();
        private final Map<String, String> variables = new HashMap<>();
        private final Set<String> mentioned = new LinkedHashSet<>();
        private Set<String> otherConstants = Set.of(TERM);
        private String otherVariables = TERM;

        private Builder() {}

        /** Defines {@code name{arrows}}. */
        public Builder define(String name, Arrow... expressions) {
            List<Arrow> earlier = arrows.putIfAbsent(name, List.of(expressions));
            if (earlier != null && !Set.copyOf(earlier).equals(Set.copyOf(List.of(expressions)))) {
                throw Coherence.broken("two different signatures are named " + name);
            }
            return this;
        }

        /** States {@code lower < upper}. The lower signature must have all the arrows of the upper. */
        public Builder order(String lower, String upper) {
            order.computeIfAbsent(lower, name -> new HashSet<>()).add(upper);
            mention(lower, upper);
            return this;
        }

        /** Gives a constant its signatures. */
        public Builder constant(Const constant, String... signatures) {
            constants.put(constant.withMeta(Meta.NONE), mention(signatures));
            return this;
        }

        /** Gives signatures to the other constants of a symbol space. */
        public Builder symbolSpace(String iri, String... signatures) {
            symbolSpaces.put(iri, mention(signatures));
            return this;
        }

        /** Gives signatures to all other constants. */
        public Builder otherConstants(String... signatures) {
            otherConstants = mention(signatures);
            return this;
        }

        /** Gives a signature to the variables that have a name. */
        public Builder variable(String name, String signature) {
            variables.put(name, signature);
            mention(signature);
            return this;
        }

        /** Gives a signature to all other variables. */
        public Builder otherVariables(String signature) {
            otherVariables = signature;
            mention(signature);
            return this;
        }

        /**
         * Makes the set.
         *
         * @throws org.rifjena.diagnostic.RifException if it is not coherent
         */
        public Signatures build() {
            return new Signatures(this);
        }

        private Set<String> mention(String... signatures) {
            Set<String> names = new LinkedHashSet<>(List.of(signatures));
            mentioned.addAll(names);
            return Collections.unmodifiableSet(names);
        }
    }
}
