package org.rifjena.fuseki;

import java.util.List;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.vocabulary.RDF;

/** The SPARQL 1.1 Service Description of a query endpoint, which names the entailment regime. */
final class ServiceDescription {
    private static final String SD = "http://www.w3.org/ns/sparql-service-description#";
    private static final String ENTAILMENT = "http://www.w3.org/ns/entailment/";
    private static final String FORMATS = "http://www.w3.org/ns/formats/";

    private ServiceDescription() {}

    static void send(HttpAction action, ServedDataset dataset) {

        Model model = ModelFactory.createDefaultModel().setNsPrefix("sd", SD).setNsPrefix("ent", ENTAILMENT);
        Resource service = model.createResource().addProperty(RDF.type, model.createResource(SD + "Service"));
        state(service, "endpoint", action.getRequestRequestURL());
        state(service, "supportedLanguage", SD + "SPARQL11Query");
        state(service, "defaultEntailmentRegime", ENTAILMENT + "RIF");
        state(
                service,
                "defaultSupportedEntailmentProfile",
                dataset.inferred().rulesInForce().profile().iri());
        for (String format : List.of("JSON", "XML", "CSV", "TSV")) {
            state(service, "resultFormat", FORMATS + "SPARQL_Results_" + format);
        }
        for (String format : List.of("Turtle", "N-Triples", "RDF_XML", "JSON-LD")) {
            state(service, "resultFormat", FORMATS + format);
        }
        String type = Reply.negotiate(action, Reply.RDF);
        Reply.ok(
                action,
                type,
                RDFWriter.source(model)
                        .lang(RDFLanguages.contentTypeToLang(type))
                        .asString());
    }

    private static void state(Resource service, String property, String iri) {
        Model model = service.getModel();
        service.addProperty(model.createProperty(SD + property), model.createResource(iri));
    }
}
