package org.rifjena.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.Period;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.ResourceFactory;
import org.apache.jena.rdf.model.Statement;
import org.apache.jena.riot.RDFDataMgr;
import org.junit.jupiter.api.Test;
import org.rifjena.Rif;
import org.rifjena.testing.Scenario;
import org.rifjena.testing.Shared;

/** The examples that compute with dates. */
class ExamplesTest {
    private static final String GENEALOGY = "http://example.org/genealogy#";

    private static Scenario example(String rules, String data) throws IOException {
        return Scenario.document(Files.readString(Shared.project("examples/" + rules)))
                .data(Files.readString(Shared.project("examples/" + data)));
    }

    @Test
    void johnRejectsOnlyTheCheese() throws IOException {
        example("deliveries/deliveries.rifps", "deliveries/deliveries.ttl").derives("ex:john ex:rejects ex:cheese .");
    }

    @Test
    void agesOfVictoriaAndAlbert() throws IOException {
        example("ages/ages.rifps", "ages/victoria.ttl").derives("""
                PREFIX g: <http://example.org/genealogy#>
                ex:victoria g:ageAtMarriage 20 ; g:ageAtDeath 81 .
                ex:albert g:ageAtMarriage 20 ; g:ageAtDeath 42 .
                """);
    }

    @Test
    void agesInRoyal92AreThoseOfJavaTime() {
        Model data =
                RDFDataMgr.loadModel(Shared.path("data/royal92/royal92.ttl").toString());
        Set<String> expected = new HashSet<>();
        data.listStatements(null, property("deathDate"), (String) null)
                .forEach(death -> addAge(death.getSubject(), "ageAtDeath", death, expected));
        for (Statement marriage : data.listStatements(null, property("marriageDate"), (String) null)
                .toList()) {
            for (String role : List.of("husband", "wife")) {
                marriage.getSubject()
                        .listProperties(property(role))
                        .forEach(spouse -> addAge(spouse.getResource(), "ageAtMarriage", marriage, expected));
            }
        }
        Model conclusions = ModelFactory.createInfModel(
                        Rif.load(Shared.project("examples/ages/ages.rifps")).reasoner(), data)
                .getDeductionsModel();
        assertThat(conclusions.listStatements().toList().stream()
                        .map(age -> age.getSubject() + " " + age.getPredicate().getLocalName() + " " + age.getInt())
                        .collect(Collectors.toSet()))
                .hasSizeGreaterThan(500)
                .isEqualTo(expected);
    }

    private static void addAge(Resource person, String kind, Statement event, Set<String> ages) {
        person.listProperties(property("birthDate")).forEach(birth -> {
            Period age = Period.between(LocalDate.parse(birth.getString()), LocalDate.parse(event.getString()));
            if (!age.isNegative()) {
                ages.add(person + " " + kind + " " + age.getYears());
            }
        });
    }

    private static Property property(String name) {
        return ResourceFactory.createProperty(GENEALOGY + name);
    }
}
