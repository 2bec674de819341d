package org.rifjena.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.jena.riot.RDFLanguages;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.testing.RandomModels;

/** Damaged XML and RDF give a document or diagnostics, and never another exception. */
class InterchangeFuzzTest {
    private static final Pattern TOKEN = Pattern.compile("[\\w:]+|\\s+|.");
    private static final List<String> INSERTS = List.of(
            "<",
            ">",
            "&",
            "\"",
            "/",
            "(",
            ")",
            "[",
            "]",
            ";",
            "\0",
            "<![CDATA[",
            "&x;",
            "<Name/>",
            "<slot/>",
            "<Prop/>",
            "Uniterm",
            "Ruleset",
            "Prop",
            "key",
            "val",
            "side",
            "arg",
            "Do",
            "sort",
            "xml:base",
            "xml:lang",
            "rdf:nil",
            "_:b",
            "rif:Slot",
            "rif:Document",
            "rif:id",
            "rif:value",
            "@en",
            "^^rdf:langString",
            "<<",
            "%",
            "Count");

    @ParameterizedTest
    @CsvSource({"XML, 3000", "Turtle, 2000", "RDF/XML, 200", "JSON-LD, 150"})
    void onlyDiagnostics(String syntax, int rounds) {
        Random random = new Random(syntax.hashCode());
        List<String> samples = IntStream.range(0, 80)
                .mapToObj(RandomModels::fld)
                .filter(document -> RifWriter.ps(document).length() < 700)
                .map(document -> syntax.equals("XML")
                        ? RifWriter.xml(document)
                        : RifWriter.rdf(document, RDFLanguages.nameToLang(syntax)))
                .toList();
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            String text = mutate(samples.get(round % samples.size()), random);
            try {
                Reading reading = Reading.of(text);
                reading.diagnostics()
                        .forEach(found -> assertThat(found.render()).startsWith("rules"));
                refused += reading.diagnostics().stream().anyMatch(Diagnostic::isError) ? 1 : 0;
            } catch (RuntimeException e) {
                throw new AssertionError(text, e);
            }
        }
        assertThat(refused).isStrictlyBetween(0, rounds);
    }

    private static String mutate(String text, Random random) {
        List<String> tokens = new ArrayList<>(
                TOKEN.matcher(text).results().map(found -> found.group()).toList());
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(tokens.size());
            String old = tokens.get(at);
            String other = random.nextBoolean()
                    ? tokens.get(random.nextInt(tokens.size()))
                    : INSERTS.get(random.nextInt(INSERTS.size()));
            switch (random.nextInt(5)) {
                case 0 -> tokens.set(at, "");
                case 1 -> tokens.add(at, other);
                case 2 -> tokens.set(at, other);
                // Renaming a word everywhere keeps XML well formed, and so reaches the grammar of RIF.
                default -> tokens.replaceAll(token -> token.equals(old) ? other : token);
            }
        }
        return String.join("", tokens);
    }
}
