package org.rifjena.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.builtin.Calls.term;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.value.Lists;
import org.rifjena.value.Values;

/** The built-ins that look into lists, or through equality. */
class ListBuiltinsTest {
    private final Calls calls = new Calls();

    /** A term, or a list in parentheses. */
    private static Node read(String text) {
        if (!text.startsWith("(")) {
            return term(text);
        }
        return Lists.of(Stream.of(text.split("[() ]"))
                .filter(item -> !item.isEmpty())
                .map(Calls::term)
                .toList());
    }

    private @Nullable Node value(String name, String arguments) {
        return calls.value(
                name,
                Stream.of(arguments.split(";")).map(ListBuiltinsTest::read).toArray(Node[]::new));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            func:get, (0 1 2);-3, 0
            func:get, (0 1 2);3,
            func:get, (0 1 2);-4,
            func:get, (0 1 2);18446744073709551616,
            func:sublist, (0 1 2 3);1;-1, (1 2)
            func:sublist, (0 1 2 3);-2, (2 3)
            func:sublist, (0 1 2 3);-9;9, (0 1 2 3)
            func:sublist, (0 1 2 3);3;1, ()
            func:insert-before, (0 1);0;9, (9 0 1)
            func:insert-before, (0 1);2;9,
            func:remove, ();0,
            func:append, ();1;2, (1 2)
            func:concatenate, (1);();(1 2), (1 1 2)
            func:concatenate, (1);2,
            func:union, (2 1 2);(3 1), (2 1 3)
            func:intersect, (3 1 2 1);(1 3), (3 1)
            func:except, (1 2 1 3);(2), (1 3)
            func:index-of, (1 1.0 1e0);1, (0 1)
            func:count, (), 0
            pred:is-list, ex:a, false
            """)
    void computes(String name, String arguments, @Nullable String expected) {
        Node result = value(name, arguments);
        if (expected == null) {
            assertThat(result).isNull();
            assertThat(calls.complaints).hasSize(1);
        } else {
            assertThat(result).isEqualTo(read(expected));
        }
    }

    @Test
    void equalItemsAreOneItem() {
        calls.equate(term("ex:b"), term("ex:a"));
        assertThat(value("func:distinct-values", "(ex:b ex:c ex:a)")).isEqualTo(read("(ex:a ex:c)"));
        assertThat(value("pred:list-contains", "(ex:b);ex:a")).isEqualTo(Values.TRUE);
        assertThat(calls.answers("pred:list-contains", read("(ex:b 1 ex:a)"), null))
                .map(answer -> answer.get(1))
                .containsExactly(term("ex:a"), term("1"));
    }

    @Test
    void aTailMayBeANameOfAList() {
        Node open = Lists.of(List.of(term("1")), term("ex:tail"));
        assertThat(calls.value("pred:is-list", open)).isEqualTo(Values.FALSE);
        assertThat(calls.value("func:count", open)).isNull();
        calls.equate(term("ex:tail"), read("(2 3)"));
        assertThat(calls.value("func:reverse", open)).isEqualTo(read("(3 2 1)"));
    }

    @Test
    void aListThatIsItsOwnTailHasNoCount() {
        Node endless = Lists.of(List.of(term("1")), term("ex:tail"));
        assertThat(calls.equate(term("ex:tail"), endless).value("func:count", endless))
                .isNull();
    }

    @Test
    void aLongListNeedsNoStackAndHasALimit() {
        Node list = Lists.of(Collections.nCopies(100_000, term("1")));
        assertThat(calls.value("func:count", list)).isEqualTo(term("100000"));
        Node[] copies = new Node[11];
        Arrays.fill(copies, list);
        assertThatThrownBy(() -> calls.value("func:concatenate", copies)).isInstanceOf(ValueLimitException.class);
    }

    @Test
    void iriStringKnowsEveryNameOfATerm() {
        calls.equate(term("ex:b"), term("ex:a"));
        assertThat(calls.answers("pred:iri-string", term("ex:a"), null))
                .map(answer -> answer.get(1))
                .containsExactlyInAnyOrder(term("'http://example.org/a'"), term("'http://example.org/b'"));
        assertThat(calls.answers("pred:iri-string", null, term("'http://example.org/b'")))
                .map(answer -> answer.get(0))
                .containsExactly(term("ex:a"));
    }
}
