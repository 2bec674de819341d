package org.rifjena.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.rifjena.Rif;
import org.rifjena.dataset.WarningLog;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.language.RuleFile;
import org.rifjena.model.Document;
import org.rifjena.model.Term;
import org.rifjena.spelling.Spelling;
import org.rifjena.syntax.RifReader;
import org.rifjena.syntax.RifWriter;
import org.rifjena.syntax.Syntax;
import org.rifjena.view.RifText;

/** Words things as the library's own messages do. */
public final class Texts {
    private Texts() {}

    /** The name that a misspelt word is likely to mean. */
    public static Optional<String> nearest(String word, Collection<String> names) {
        return Spelling.nearest(word, names);
    }

    /** Writes the terms of {@link org.rifjena.Answers#rows}, with distinct local names. It is for one thread. */
    public static Function<Node, String> terms(Map<String, String> prefixes) {
        return new RifText(prefixes)::term;
    }

    /** A term or a formula on one line, which needs no prefixes to be read. */
    public static String formula(Term formula) {
        return RifWriter.ps(formula, Map.of());
    }

    /** A document as plain text: as it was written, unless that was RIF in XML or in RDF. */
    public static String plain(Document document) {
        String text = document.span().source().text();
        boolean asWritten = !text.isEmpty()
                && (RuleFile.isTranslated(document) || RifReader.syntaxOf(text.getBytes(UTF_8)) == Syntax.PS);
        return asWritten ? text : Rif.write(document);
    }

    /** Writes warnings to a log at a bounded rate. */
    public static Consumer<Diagnostic> warningLog(Consumer<String> log, Hints hints) {
        WarningLog warnings = new WarningLog(log);
        return warning -> warnings.accept(hints.reword(warning));
    }
}
