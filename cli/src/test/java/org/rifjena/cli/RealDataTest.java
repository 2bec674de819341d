package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.cli.Run.rif;

import java.nio.file.Path;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.RDFDataMgr;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.Rif;
import org.rifjena.testing.Shared;

/** The command and a model find the closure sizes that a plain search of the real graphs gave. */
class RealDataTest extends Folder {
    private static final String PARENTS = """
            Forall ?f ?p ?c (?c[g:ancestor -> ?p] :-
              And(?f[g:child -> ?c] Or(?f[g:husband -> ?p] ?f[g:wife -> ?p])))""";

    @ParameterizedTest
    @CsvSource({
        "royal92/royal92.ttl, http://example.org/genealogy#ancestor, 346429",
        "physh/physh_skos_compat.ttl, http://www.w3.org/2004/02/skos/core#broader, 20524",
        "brick/soda_hall.nt, https://brickschema.org/schema/1.1/Brick#feeds, 725"
    })
    void closesARelation(String file, String predicate, long pairs) {
        String data = Shared.path("data/" + file).toString();
        Path rules = file("closure.rifps", """
                Document(Prefix(g <http://example.org/genealogy#>) Group(%2$s
                  Forall ?a ?b ?c (?a[<%1$s> -> ?c] :- And(?a[<%1$s> -> ?b] ?b[<%1$s> -> ?c]))))
                """.formatted(predicate, PARENTS));
        Run run = rif("run", rules, "--data", data, "--all", "--format", "nt").succeeds();
        assertThat(run.out()
                        .lines()
                        .filter(line -> line.contains("> <" + predicate + "> <"))
                        .count())
                .isEqualTo(pairs);
        InfModel model = ModelFactory.createInfModel(Rif.load(rules).reasoner(), RDFDataMgr.loadModel(data));
        assertThat(Iter.count(model.listStatements(null, model.createProperty(predicate), (String) null)))
                .isEqualTo(pairs);
    }
}
