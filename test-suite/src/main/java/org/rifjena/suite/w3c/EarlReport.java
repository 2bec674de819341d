package org.rifjena.suite.w3c;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sparql.vocabulary.DOAP;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.XSD;
import org.rifjena.suite.CommandRun;
import org.rifjena.suite.w3c.RifSuite.Case;
import org.rifjena.suite.w3c.RifSuite.Syntax;

/** Runs the suite from its normative XML files, and writes the outcomes in the W3C's EARL vocabulary. */
public final class EarlReport {
    private static final String EARL = "http://www.w3.org/ns/earl#";
    private static final int UNKNOWN = 3;

    private final Model model = ModelFactory.createDefaultModel()
            .setNsPrefix("earl", EARL)
            .setNsPrefix("dc", DCTerms.NS)
            .setNsPrefix("doap", DOAP.NS)
            .setNsPrefix("xsd", XSD.NS);
    private final Resource project = model.createResource("urn:rif-jena:project", DOAP.Project)
            .addProperty(RDF.type, earl("TestSubject"))
            .addProperty(RDF.type, earl("Software"))
            .addProperty(DOAP.name, "rif-jena");

    private EarlReport() {}

    public static void main(String[] arguments) {
        boolean corrected = arguments.length == 2 && arguments[1].equals("--corrected");
        if (arguments.length != (corrected ? 2 : 1) || !Files.isDirectory(Path.of(arguments[0], "rif"))) {
            System.err.println("usage: EarlReport FOLDER [--corrected], where FOLDER/rif is the W3C RIF test suite");
            System.exit(2);
        }
        RDFDataMgr.write(System.out, of(new RifSuite(Path.of(arguments[0]), corrected)), Lang.TURTLE);
    }

    static Model of(RifSuite suite) {
        EarlReport report = new EarlReport();
        for (Case test : suite.cases()) {
            Resource result = report.result(test, suite.run(test, Syntax.XML, "indexed"));
            if (suite.corrected()) {
                result.addProperty(report.earl("info"), "Run with the suite's defective files replaced.");
            }
        }
        return report.model;
    }

    private Resource result(Case test, CommandRun run) {
        String outcome =
                run.status() == test.kind().status() ? "passed" : run.status() == UNKNOWN ? "cantTell" : "failed";
        String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        Resource result = model.createResource(earl("TestResult"))
                .addProperty(earl("outcome"), earl(outcome))
                .addProperty(DCTerms.date, now, XSDDatatype.XSDdateTime);
        Resource assertion = model.createResource(earl("Assertion"))
                .addProperty(earl("test"), model.createResource(test.iri()))
                .addProperty(earl("mode"), earl("automatic"))
                .addProperty(earl("result"), result);
        List.of("subject", "assertedBy").forEach(role -> assertion.addProperty(earl(role), project));
        return result;
    }

    private Property earl(String name) {
        return model.createProperty(EARL, name);
    }
}
