package org.rifjena.dataset;

import java.util.List;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.UpdateExec;
import org.apache.jena.system.Txn;
import org.rifjena.Rif;
import org.rifjena.model.Namespaces;
import org.rifjena.testing.Scenario;

/** Rules and SPARQL for the tests of datasets, with the prefix {@code :}. */
final class Fixtures {
    static final String ANCESTORS = """
            Forall ?x ?y (?x[ex:anc -> ?y] :- ?x[ex:parent -> ?y])
            Forall ?x ?y ?z (?x[ex:anc -> ?z] :- And(?x[ex:parent -> ?y] ?y[ex:anc -> ?z]))
            """;
    static final String NO_CYCLES = "(* ex:acyclic *) Forall ?x (rif:error() :- ?x[ex:anc -> ?x])\n";
    static final String ASSERTED = "<urn:rif-jena:asserted>";
    static final String INFERRED = "<urn:rif-jena:inferred>";

    private static final String PREFIXES = "PREFIX : <" + Scenario.EX + "> PREFIX owl: <http://www.w3.org/2002/07/owl#>"
            + " PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX rif: <http://www.w3.org/2007/rif#> ";

    private Fixtures() {}

    static Rif.Builder builder(String rules) {
        return Rif.builder()
                .prefix("ex", Scenario.EX)
                .prefix("rif", Namespaces.RIF)
                .prefix("func", Namespaces.FUNC)
                .prefix("pred", Namespaces.PRED)
                .rulesFromString("Document(Group(" + rules + "))");
    }

    static void update(DatasetGraph dataset, String update) {
        Txn.executeWrite(
                dataset,
                () -> UpdateExec.dataset(dataset).update(PREFIXES + update).execute());
    }

    static boolean ask(DatasetGraph dataset, String pattern) {
        return Txn.calculateRead(
                dataset,
                () -> QueryExec.dataset(dataset)
                        .query(PREFIXES + "ASK {" + pattern + "}")
                        .ask());
    }

    /** The values of {@code ?v}, sorted, without the namespace. */
    static List<String> values(DatasetGraph dataset, String pattern) {
        return Txn.calculateRead(dataset, () -> {
            try (QueryExec query = QueryExec.dataset(dataset)
                    .query(PREFIXES + "SELECT ?v {" + pattern + "}")
                    .build()) {
                return Iter.asStream(query.select())
                        .map(row -> row.get("v"))
                        .map(node -> node.isLiteral() ? node.getLiteralLexicalForm() : node.toString())
                        .map(text -> text.replace(Scenario.EX, ""))
                        .sorted()
                        .toList();
            }
        });
    }
}
