package org.rifjena.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Rules, facts and further groups. Grouping has no meaning. */
public record Group(List<Sentence> sentences, Meta meta) implements Sentence {
    public Group {
        sentences = List.copyOf(sentences);
        Objects.requireNonNull(meta, "meta");
    }

    @Override
    public List<Sentence> children() {
        return sentences;
    }

    /** The rules and facts of this group and of the groups in it, in order. */
    List<Term> formulas() {
        List<Term> formulas = new ArrayList<>();
        collect(formulas);
        return Collections.unmodifiableList(formulas);
    }

    private void collect(List<Term> formulas) {
        for (Sentence sentence : sentences) {
            if (sentence instanceof Group group) {
                group.collect(formulas);
            } else {
                formulas.add((Term) sentence);
            }
        }
    }
}
