package org.rifjena.builtin;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.testing.Shared;
import org.rifjena.value.Numbers;

/** A case of the W3C XPath suite, with its arguments and expected value as they are written in a rule. */
record XPathCase(String name, String builtin, List<String> arguments, String expected) {
    private static final Pattern CONSTANT = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"\\^\\^\\S+");

    static List<XPathCase> all() throws IOException {
        return Files.readAllLines(Shared.path("w3c/xpath/cases.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(cells -> new XPathCase(
                        cells[0],
                        cells[1],
                        CONSTANT.matcher(cells[2])
                                .results()
                                .map(MatchResult::group)
                                .toList(),
                        cells[3]))
                .toList();
    }

    /** Whether a result, or null for none, is the expected one. The suite lets 0 match -0. */
    boolean isMetBy(@Nullable Node result) {
        if (result == null || expected.equals("error")) {
            return result == null && expected.equals("error");
        }
        Node wanted = Calls.term(expected);
        return wanted.equals(result)
                || (isZero(wanted)
                        && isZero(result)
                        && wanted.getLiteralDatatype().equals(result.getLiteralDatatype()));
    }

    private static boolean isZero(Node term) {
        return Numbers.value(term) != null && term.getLiteralLexicalForm().endsWith("0.0E0");
    }
}
