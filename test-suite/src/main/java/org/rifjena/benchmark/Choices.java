package org.rifjena.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.rifjena.model.Namespaces;

/** Compares a small choice on top of a million certain triples with a run of the certain part alone. */
final class Choices {
    private static final int ITEMS = 500_000;
    private static final String CERTAIN = """
            Forall ?x ?price (?x # v:Dear :- And(?x[v:price -> ?price] External(pred:numeric-greater-than(?price 500))))
            Forall ?x ?shelf (?shelf[v:holds -> ?x] :- ?x[v:shelf -> ?shelf])
            """;
    private static final String CHOICE = """
            Forall ?x (Or(?x # v:Shown  ?x # v:Stored) :- And(?x # v:Dear  ?x[v:shelf -> d:shelf0]))
            rif:error() :- Naf 3 = Count{?x | ?x # v:Shown}
            """;

    private Choices() {}

    static void compare() throws IOException, InterruptedException {
        Path data = Places.scratch("items.nt");
        try (Writer out = Files.newBufferedWriter(data)) {
            for (int i = 0; i < ITEMS; i++) {
                String item = "<" + GeneratedNames.DATA + "item" + i + "> <" + GeneratedNames.TERMS;
                out.write(item + "price> \"" + i % 997 + "\"^^<" + Namespaces.XS + "integer> .\n");
                out.write(item + "shelf> <" + GeneratedNames.DATA + "shelf" + i % (ITEMS / 40) + "> .\n");
            }
        }
        List<ProcessBuilder> commands = List.of(
                Processes.rif("1g", "run", rules("certain", CERTAIN), "--data", data.toString(), "--format", "nt"),
                Processes.rif(
                        "1g",
                        "models",
                        rules("choice", CERTAIN + CHOICE),
                        "--data",
                        data.toString(),
                        "--format",
                        "nq"));
        double[] best =
                Processes.inTurns(commands, Collections.nCopies(2, Places.scratch("output.nt")), Processes.RUNS);
        MarkdownTables.table("A small choice", "Triples", "rif models", "rif run, without the choice", "Ratio");
        MarkdownTables.row(2 * ITEMS, MarkdownTables.time(best[1]), MarkdownTables.time(best[0]), best[1] / best[0]);
    }

    private static String rules(String name, String sentences) throws IOException {
        String text = "Document(Prefix(d <%s>) Prefix(v <%s>) Group(%s))"
                .formatted(GeneratedNames.DATA, GeneratedNames.TERMS, sentences);
        return Files.writeString(Places.scratch(name + ".rifps"), text).toString();
    }
}
