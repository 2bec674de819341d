package org.rifjena.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Scenario.rules;
import static org.rifjena.testing.Scenario.turtle;

import org.junit.jupiter.api.Test;
import org.rifjena.testing.Scenario;

class DistinctionsTest {
    private static final String MERGE = "Forall ?x ?y (?x = ?y :- ?x[ex:same -> ?y])";
    private static final String COUNT = "External(func:count(External(func:distinct-values(List(ex:a ex:b ex:c)))))";

    @Test
    void aResultFromBeforeAnEqualityDoesNotStay() {
        rules("ex:list[ex:size -> " + COUNT + "] Forall ?x ?y (?x[ex:same -> ?y] :- ?x[ex:like -> ?y]) " + MERGE)
                .data("ex:a ex:like ex:b .")
                .holds("ex:list ex:size 2 .")
                .lacks("ex:list ex:size 3 .");
    }

    @Test
    void norDoesItCauseAClash() {
        rules("ex:size = " + COUNT + " ex:list[ex:size -> ex:size] " + MERGE)
                .data("ex:a ex:same ex:b .")
                .satisfies(model -> assertThat(model.validate().isValid()).isTrue())
                .holds("ex:list ex:size 2 .");
    }

    @Test
    void theResultFollowsChanges() {
        rules("ex:list[ex:size -> " + COUNT + "] " + MERGE).satisfies(model -> {
            Scenario.assertSameGraph(model, "ex:list ex:size 3 .");
            model.add(turtle("ex:a ex:same ex:b ."));
            assertThat(model.containsAll(turtle("ex:list ex:size 2 ."))).isTrue();
            assertThat(model.containsAny(turtle("ex:list ex:size 3 ."))).isFalse();
            model.remove(turtle("ex:a ex:same ex:b ."));
            Scenario.assertSameGraph(model, "ex:list ex:size 3 .");
        });
    }
}
