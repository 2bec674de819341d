package org.rifjena.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Compares a run over a table of a million rows with one over the same triples as N-Triples. */
final class TableLoading {
    private static final int ROWS = 1_000_000;
    private static final String NAMESPACE = "http://example.org/";
    private static final List<String> HEADERS = List.of("id", "name", "city", "amount");

    /** It reads every column, so that every triple is stored, and concludes little. */
    private static final String RULES = """
            Document(Prefix(ex <%s>) Group(Forall ?row ?id ?name ?city (
              ex:report[ex:found -> ?id  ex:named -> ?name  ex:in -> ?city] :-
                ?row[ex:id -> ?id  ex:name -> ?name  ex:city -> ?city  ex:amount -> "7.50"])))
            """.formatted(NAMESPACE);

    private TableLoading() {}

    static void compare() throws IOException, InterruptedException {
        Path table = Places.scratch("rows.csv");
        Path triples = Places.scratch("rows.nt");
        write(table, triples);
        String rules = Files.writeString(Places.scratch("rows.rifps"), RULES).toString();
        List<Path> outputs = List.of(Places.scratch("from-table.nt"), Places.scratch("from-triples.nt"));
        double[] best = Processes.inTurns(
                List.of(
                        Processes.rif("4g", "run", rules, "--format", "nt", "--table", "ex:=" + table),
                        Processes.rif("4g", "run", rules, "--format", "nt", "--data", triples.toString())),
                outputs,
                Processes.RUNS);
        if (Files.size(outputs.get(0)) == 0 || Files.mismatch(outputs.get(0), outputs.get(1)) >= 0) {
            throw new IllegalStateException("the table and the triples do not give the same conclusions");
        }
        MarkdownTables.table("A million rows", "Triples", "As CSV", "As N-Triples", "Ratio");
        MarkdownTables.row(
                (long) ROWS * HEADERS.size(),
                MarkdownTables.time(best[0]),
                MarkdownTables.time(best[1]),
                best[0] / best[1]);
    }

    private static void write(Path table, Path triples) throws IOException {
        Random random = new Random(1);
        try (Writer csv = Files.newBufferedWriter(table);
                Writer nt = Files.newBufferedWriter(triples)) {
            csv.write(String.join(",", HEADERS) + "\n");
            for (int row = 0; row < ROWS; row++) {
                List<String> cells = List.of(
                        "0" + row,
                        "Family" + random.nextInt(50_000) + ", Given" + random.nextInt(500),
                        "City " + random.nextInt(1000),
                        random.nextInt(500) + "." + random.nextInt(10) + "0");
                for (int i = 0; i < cells.size(); i++) {
                    String cell = cells.get(i);
                    csv.write((cell.contains(",") ? '"' + cell + '"' : cell) + (i + 1 < cells.size() ? "," : "\n"));
                    nt.write("_:b" + row + " <" + NAMESPACE + HEADERS.get(i) + "> \"" + cell + "\" .\n");
                }
            }
        }
    }
}
