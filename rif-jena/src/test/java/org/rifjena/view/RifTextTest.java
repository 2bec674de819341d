package org.rifjena.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Scenario.EX;

import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.junit.jupiter.api.Test;
import org.rifjena.diagnostic.RifException;
import org.rifjena.value.Compound;
import org.rifjena.value.Lists;
import org.rifjena.value.Local;
import org.rifjena.value.Numbers;
import org.rifjena.value.Shape;

/** Terms of the engine as presentation syntax. */
class RifTextTest {
    private static final Node F = NodeFactory.createURI(EX + "f");

    private final RifText text = new RifText(Map.of("ex", EX));

    @Test
    void writesListsAndNamedArguments() {
        Node open = Lists.of(List.of(Numbers.of(1), Lists.NIL), F);
        Node named = new Compound(
                Shape.function(List.of("a", "b")), List.of(F, open, NodeFactory.createLiteralLang("x", "en")));
        assertThat(text.term(named)).isEqualTo("ex:f(a -> List(1 List() | ex:f) b -> \"x\"@en)");
    }

    @Test
    void localsOfTwoDocumentsStayApart() {
        Node first = new Local(Local.scope(0, ""), "x");
        Node second = new Local(Local.scope(1, ""), "x");
        assertThat(text.term(first))
                .isEqualTo("_x")
                .isNotEqualTo(text.term(second))
                .isEqualTo(text.term(first));
    }

    @Test
    void writesAnyDepthAndRefusesAnExponentialText() {
        Node deep = F;
        Node shared = F;
        for (int i = 0; i < 50_000; i++) {
            deep = new Compound(Shape.function(1), List.of(F, deep));
            shared = i < 100 ? new Compound(Shape.function(2), List.of(F, shared, shared)) : shared;
        }
        assertThat(text.term(deep)).isEqualTo("ex:f(".repeat(50_000) + "ex:f" + ")".repeat(50_000));
        assertThat(text.brief(shared)).hasSizeLessThan(400).endsWith("...");
        Node tooLong = shared;
        assertThatThrownBy(() -> text.term(tooLong)).isInstanceOf(RifException.class);
    }
}
