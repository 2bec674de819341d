package org.rifjena.model;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A dialect of RIF, as a specialisation of the FLD framework: its symbol spaces, signatures, external schemas, kinds of
 * term and connective, and the name of its semantics. Immutable; make your own with {@link #toBuilder}.
 */
public final class Dialect {
    /** The semantics of the least model. Rules are evaluated under it. */
    public static final String HORN = "Horn";

    /** The well-founded semantics. Rules are evaluated under it. */
    public static final String WELL_FOUNDED = "well-founded";

    /** The semantics of stable models. Rules are evaluated under it by clingo. */
    public static final String STABLE = "stable";

    /** RIF-Core: safe Datalog with frames and built-ins. */
    public static final Dialect CORE = new Builder("Core")
            .semantics(HORN)
            .forbid(Feature.values())
            .allow(
                    Feature.FRAME,
                    Feature.MEMBERSHIP,
                    Feature.EQUALITY,
                    Feature.GROUND_LIST,
                    Feature.BUILT_IN,
                    Feature.DISJUNCTIVE_CONDITION,
                    Feature.EXISTENTIAL_CONDITION,
                    Feature.CONJUNCTIVE_CONCLUSION)
            .signatures(firstOrder())
            .contexts(Contexts.ONE)
            .build();

    /** RIF-BLD: Horn rules with equality and function terms. */
    public static final Dialect BLD = CORE.toBuilder("BLD")
            .allow(
                    Feature.FUNCTION_TERM,
                    Feature.SUBCLASS,
                    Feature.NAMED_ARGUMENTS,
                    Feature.MEMBERSHIP_CONCLUSION,
                    Feature.EQUALITY_CONCLUSION,
                    Feature.GENERAL_LIST,
                    Feature.UNSAFE_RULE)
            .build();

    /** The logic-programming part of FLD, which is what this library evaluates. */
    public static final Dialect LP = BLD.toBuilder("LP")
            .semantics(WELL_FOUNDED)
            .allow(
                    Feature.NAF,
                    Feature.NEG,
                    Feature.AGGREGATE,
                    Feature.VARIABLE_OPERATOR,
                    Feature.TERM_OPERATOR,
                    Feature.CONSTANT_FORMULA,
                    Feature.CLASSIFIED_FRAME,
                    Feature.EXTERNAL_FRAME,
                    Feature.UNIVERSAL_CONDITION,
                    Feature.IMPLICATION_CONDITION,
                    Feature.EXISTENTIAL_CONCLUSION,
                    Feature.NESTED_CONCLUSION,
                    Feature.REMOTE)
            .signatures(higherOrder())
            .contexts(Contexts.ONE_UNLESS_HIGHER_ORDER)
            .build();

    /** LP with {@code Or} in conclusions, under the stable semantics. */
    public static final Dialect CASPD = LP.toBuilder("CASPD")
            .semantics(STABLE)
            .allow(Feature.DISJUNCTIVE_CONCLUSION)
            .build();

    /** The whole framework, which has every feature and leaves the choice of models open. */
    public static final Dialect FLD = new Builder("FLD")
            .signatures(higherOrder())
            .contexts(Contexts.ONE_UNLESS_HIGHER_ORDER)
            .build();

    /** In how many of the contexts individual, function, predicate and their external kinds a symbol may be used. */
    public enum Contexts {
        /** One, in a document and its imports. */
        ONE,
        /** One, unless a document has a variable as a predicate or function, has a {@code Dialect} line, or is Core 2007. */
        ONE_UNLESS_HIGHER_ORDER,
        /** Any that its signatures allow. */
        ANY
    }

    private final Builder parts;

    private Dialect(Builder parts) {
        this.parts = parts;
    }

    private static Signatures firstOrder() {
        String individual = "individual";
        String[] symbol = {individual, "function", "predicate"};
        return Signatures.builder()
                .define(individual)
                .define("function", Arrow.repeating(individual, individual))
                .define("predicate", Arrow.repeating(individual, Signatures.ATOMIC))
                .symbolSpace(Const.IRI, symbol)
                .symbolSpace(Const.LOCAL, symbol)
                .otherConstants(individual)
                .otherVariables(individual)
                .build();
    }

    private static Signatures higherOrder() {
        String any = "any";
        Signatures.Builder builder = Signatures.builder()
                .define(any)
                .define(Signatures.TERM, Arrow.repeating(any, Signatures.TERM))
                .define(Signatures.LIST, Arrow.repeating(any, Signatures.TERM))
                .order(Signatures.TERM, Signatures.ATOMIC)
                .order(Signatures.ATOMIC, any);
        for (String special : List.of(Signatures.EQUAL, Signatures.MEMBER, Signatures.SUBCLASS, Signatures.FRAME)) {
            List<String> arguments = Collections.nCopies(special.equals(Signatures.FRAME) ? 3 : 2, any);
            builder.define(special, Arrow.of(arguments, Signatures.ATOMIC), Arrow.of(arguments, Signatures.TERM));
        }
        return builder.build();
    }

    /** A builder of another dialect, which starts as this one. */
    public Builder toBuilder(String name) {
        return parts.copy(name);
    }

    public String name() {
        return parts.name;
    }

    /** The name of the intended models. */
    public String semantics() {
        return parts.semantics;
    }

    /** Whether rules can be evaluated under the semantics. Otherwise they can only be checked. */
    public boolean isEvaluated() {
        return semantics().equals(STABLE)
                || semantics().equals(HORN)
                || semantics().equals(WELL_FOUNDED);
    }

    public boolean allows(Feature feature) {
        return parts.features.contains(feature);
    }

    public boolean allowsSymbolSpace(String iri) {
        return parts.symbolSpaces == null || parts.symbolSpaces.contains(iri);
    }

    public Signatures signatures() {
        return parts.signatures;
    }

    public Contexts contexts() {
        return parts.contexts;
    }

    /** The external schemas beside those of the built-ins and custom externals. */
    public List<ExternalSchema> externals() {
        return parts.externals;
    }

    @Override
    public String toString() {
        return name();
    }

    /** Collects the parts of a dialect. */
    public static final class Builder {
        private final String name;
        private Set<Feature> features = EnumSet.allOf(Feature.class);
        private @Nullable Set<String> symbolSpaces;
        private Signatures signatures = Signatures.builder().build();
        private Contexts contexts = Contexts.ANY;
        private List<ExternalSchema> externals = List.of();
        private String semantics = "unspecified";

        private Builder(String name) {
            this.name = name;
        }

        private Builder copy(String otherName) {
            Builder copy = new Builder(otherName)
                    .signatures(signatures)
                    .contexts(contexts)
                    .semantics(semantics);
            copy.features = EnumSet.copyOf(features);
            copy.symbolSpaces = symbolSpaces;
            copy.externals = externals;
            return copy;
        }

        public Builder allow(Feature... more) {
            features.addAll(List.of(more));
            return this;
        }

        public Builder forbid(Feature... fewer) {
            features.removeAll(List.of(fewer));
            return this;
        }

        /** Allows only constants of these symbol spaces, by their IRIs. Otherwise any is allowed. */
        public Builder symbolSpaces(Set<String> iris) {
            symbolSpaces = Set.copyOf(iris);
            return this;
        }

        public Builder signatures(Signatures coherent) {
            signatures = coherent;
            return this;
        }

        public Builder contexts(Contexts rule) {
            contexts = rule;
            return this;
        }

        /**
         * Adds an external schema.
         *
         * @throws org.rifjena.diagnostic.RifException if a term could be an instance of it and of an earlier one
         */
        public Builder external(ExternalSchema schema) {
            for (int i = 0; i < externals.size(); i++) {
                if (externals.get(i).overlaps(schema)) {
                    throw Coherence.broken("a term can be an instance of both external schema " + (i + 1) + " and "
                            + (externals.size() + 1));
                }
            }
            externals = Stream.concat(externals.stream(), Stream.of(schema)).toList();
            return this;
        }

        /** Names the intended models: {@link #HORN}, {@link #WELL_FOUNDED}, {@link #STABLE}, or any other. */
        public Builder semantics(String models) {
            semantics = models;
            return this;
        }

        /**
         * Makes the dialect.
         *
         * @throws org.rifjena.diagnostic.RifException if it has Horn semantics and a feature that is not monotonic
         */
        public Dialect build() {
            for (Feature feature : List.of(
                    Feature.NAF, Feature.AGGREGATE, Feature.UNIVERSAL_CONDITION, Feature.IMPLICATION_CONDITION)) {
                if (semantics.equals(HORN) && features.contains(feature)) {
                    throw Coherence.broken("Horn semantics gives no meaning to " + feature.description());
                }
            }
            return new Dialect(copy(name));
        }
    }
}
