package org.rifjena.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.model.Document;

/** The outcome of reading a text in any syntax, for tests that read as one line. */
public final class Reading {
    private static final String LOCATION = "http://example.org/dir/rules";

    private final String text;
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private @Nullable Document document;

    private Reading(String text) {
        this.text = text;
        try {
            document = new RifReader(Map.of(), false, diagnostics::add).document(text, "rules", LOCATION);
        } catch (RifException e) {
            diagnostics.addAll(e.diagnostics());
        }
    }

    public static Reading of(String text) {
        return new Reading(text);
    }

    public Document document() {
        assertThat(document)
                .as("%s%nin %s", diagnostics, StringUtils.left(text, 3000))
                .isNotNull();
        return Objects.requireNonNull(document);
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    /** Asserts the same model as these sentences in presentation syntax, where ex is http://example.org/. */
    public Reading means(String sentences) {
        Document twin = of("Document(Prefix(ex <http://example.org/>) Group(" + sentences + "))")
                .document();
        assertThat(document()).isEqualTo(twin);
        return this;
    }

    /** Asserts just these warnings, and that strict reading refuses the text unless there are none. */
    public Reading departsBy(Code... codes) {
        document();
        assertThat(diagnostics).extracting(Diagnostic::code).containsExactlyInAnyOrder(codes);
        RifException strict = catchThrowableOfType(
                RifException.class,
                () -> new RifReader(Map.of(), true, warning -> {}).document(text, "rules", LOCATION));
        assertThat(strict == null).isEqualTo(codes.length == 0);
        return this;
    }

    /** Asserts that there is just this one error, and gives it. */
    public Diagnostic failsWith(Code code) {
        List<Diagnostic> errors =
                diagnostics.stream().filter(Diagnostic::isError).toList();
        assertThat(errors).as("%s", diagnostics).extracting(Diagnostic::code).containsExactly(code);
        return errors.get(0);
    }
}
