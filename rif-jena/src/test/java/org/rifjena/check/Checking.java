package org.rifjena.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.rifjena.builtin.Builtins;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.syntax.Reading;

/** Documents from a few sentences, for tests of the checker. */
final class Checking {
    static final Checker CHECKER = new Checker(Builtins.standard());

    private Checking() {}

    /** One document for each text of sentences, in which ex is declared. */
    static List<Document> documents(String... texts) {
        return Stream.of(texts)
                .map(text -> Reading.of("Document(Prefix(ex <http://example.org/>) Group(\n" + text + "\n))")
                        .document())
                .toList();
    }

    static List<Diagnostic> check(Dialect dialect, String... texts) {
        return CHECKER.check(documents(texts), dialect);
    }

    /** Asserts that there is just one message, and gives its text. */
    static String only(List<Diagnostic> diagnostics, Code code) {
        assertThat(diagnostics)
                .extracting(Diagnostic::code)
                .as("%s", diagnostics)
                .containsExactly(code);
        return diagnostics.get(0).render();
    }
}
