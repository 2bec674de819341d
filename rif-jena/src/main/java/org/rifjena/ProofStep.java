package org.rifjena;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rifjena.diagnostic.Span;
import org.rifjena.explain.Step;

/** One fact in a proof, and how it follows. Facts and values are in the presentation syntax. Immutable. */
public final class ProofStep {
    /** How a fact follows. */
    public enum Kind {
        /** By a rule of a document or of the profile, or as a fact that a document states. */
        RULE,
        /** By the meaning of RIF itself, such as the transitivity of {@code ##}. */
        AXIOM,
        /** It is in the data. */
        ASSERTED,
        /** An external computed it. */
        BUILT_IN,
        /** It is the {@code Naf} of what does not follow. */
        ABSENCE,
        /** It is the value of an aggregate. */
        AGGREGATE,
        /** It follows from other equations. */
        EQUALITY,
        /** It is the condition that was asked, which follows from its parts. */
        PARTS
    }

    /**
     * The rule that a step applies.
     *
     * @param id its identifier as its author wrote it, or empty
     * @param text the rule on one line; empty for an axiom
     */
    public record Rule(String id, Span span, String text) {}

    private final Step step;
    private final List<ProofStep> proof;

    private ProofStep(Step step, List<ProofStep> proof) {
        this.step = step;
        this.proof = proof;
    }

    static List<ProofStep> of(List<Step> steps) {
        List<ProofStep> proof = new ArrayList<>();
        steps.forEach(step -> proof.add(new ProofStep(step, proof)));
        return Collections.unmodifiableList(proof);
    }

    public String fact() {
        return step.fact();
    }

    public Kind kind() {
        return switch (step.kind()) {
            case RULE -> Kind.RULE;
            case AXIOM -> Kind.AXIOM;
            case ASSERTED -> Kind.ASSERTED;
            case BUILT_IN -> Kind.BUILT_IN;
            case ABSENCE -> Kind.ABSENCE;
            case AGGREGATE -> Kind.AGGREGATE;
            case TRANSITIVITY, CONGRUENCE, LIST_PARTS -> Kind.EQUALITY;
            case PARTS -> Kind.PARTS;
        };
    }

    /** The rule or the axiom that was applied, if one was. */
    public Optional<Rule> rule() {
        return Optional.ofNullable(step.rule())
                .map(rule -> new Rule(rule.origin().id(), rule.origin().span(), rule.text()));
    }

    /** The values of the rule's variables, by their names. */
    public Map<String, String> bindings() {
        return Collections.unmodifiableMap(step.bindings());
    }

    /** The steps that this one rests on. Several steps may share one. */
    public List<ProofStep> premises() {
        return step.premises().stream().map(id -> proof.get(id - 1)).toList();
    }

    /** The fact, and why it follows in words. */
    @Override
    public String toString() {
        return step.fact() + " (" + step.note() + ")";
    }
}
