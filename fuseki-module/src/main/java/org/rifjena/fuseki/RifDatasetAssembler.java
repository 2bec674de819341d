package org.rifjena.fuseki;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.jena.assembler.Assembler;
import org.apache.jena.atlas.lib.IRILib;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Dataset;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.core.assembler.AssemblerUtils;
import org.apache.jena.sparql.core.assembler.DatasetAssembler;
import org.apache.jena.tdb2.TDB2;
import org.apache.jena.tdb2.store.DatasetGraphSwitchable;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.Input;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.Hints;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Assembles an {@code rj:Dataset}. */
final class RifDatasetAssembler extends DatasetAssembler {
    /** Under Fuseki's name, for which its stock logging set-up shows what the start has to tell. */
    static final Logger LOG = LoggerFactory.getLogger("org.apache.jena.fuseki.RIF");

    /** By the identity of {@link #asParsed}. Jena opens a description again for each wrapper that it is served in. */
    private final Cache<Node, DatasetGraph> assembled =
            Caffeine.newBuilder().weakKeys().weakValues().build();

    @Override
    protected DatasetGraph createDataset(Assembler assembler, Resource root) {
        Node key = asParsed(root);
        try {
            DatasetGraph dataset = assembled.getIfPresent(key);
            if (dataset == null) {
                dataset = assemble(assembler, root);
                assembled.put(key, dataset);
            }
            return dataset;
        } catch (RifException e) {
            throw new StartFailure(root, e);
        }
    }

    /** The parser's own node: each opening gets a copy of the configuration, and only the nodes are the same. */
    private static Node asParsed(Resource root) {
        return root.getModel().getGraph().stream(root.asNode(), Description.BASE.asNode(), Node.ANY)
                .map(Triple::getSubject)
                .findFirst()
                .orElse(root.asNode());
    }

    private static DatasetGraph assemble(Assembler assembler, Resource root) {
        Description description = new Description(List.of(root));
        List<String> graphs = description.items("graphs").stream()
                .map(graph -> description.text("graphs", graph))
                .toList();
        RuleSettings shared = RuleSettings.read(description, graphs);

        List<String> allowed = description.items("allow").stream()
                .map(location -> description.location("allow", location))
                .toList();
        Optional<Path> replacement = description.one("replacement").map(value -> file(description, value));
        boolean repair = description.flag("repair");
        int history = description
                .text("history", "[1-9]\\d{0,5}", "a whole number of megabytes")
                .map(Integer::valueOf)
                .orElse(ServiceSetup.DEFAULT_HISTORY);
        Optional<RDFNode> baseNode = description.one("base");
        description.refuseTheRest();

        List<Input> rules = shared.inputs();
        RDFNode described = baseNode.orElseThrow(() -> description.missing("base", "[ a ja:MemoryDataset ]"));
        if (!described.isResource() || !described.asResource().hasProperty(RDF.type) || described.equals(root)) {
            throw description.wrong("base", described, "a dataset that this file describes, with its type");
        }

        ServiceChecks checks = new ServiceChecks(root.getModel());
        checks.checkVocabulary();
        checks.checkWriters(root);
        boolean protectedGraphs = checks.checkAccessControl(root, graphs);
        WrapperChecks wrappers = new WrapperChecks(checks.services(), root);
        wrappers.checkGeoSparql();
        wrappers.checkServices();

        if (!(assembler.open(described.asResource()) instanceof Dataset opened)) {
            throw description.wrong("base", described, "a dataset");
        }
        DatasetGraph base = opened.asDatasetGraph();
        if (base.getContext().isTrue(TDB2.symUnionDefaultGraph)) {
            throw new RifException(ServerCode.UNION_DEFAULT_GRAPH.at(Span.NONE, Description.show(described)));
        }

        if (!graphs.equals(List.of("union"))) {
            wrappers.checkUnionDefaultGraph(base);
        }
        Path kept = replacement.orElseGet(() -> defaultReplacement(base, rules.get(0), root, checks));
        String name = Description.show(root) + ": ";
        ServedDataset dataset = new ServiceSetup(
                        rules, shared::builder, allowed, kept, repair, protectedGraphs, history)
                .open(
                        base,
                        new ServiceLog(
                                line -> LOG.info("{}{}", name, line),
                                line -> LOG.warn("{}{}", name, line),
                                Hints.SETTINGS));
        AssemblerUtils.mergeContext(root, dataset.getContext());
        return dataset;
    }

    private static Path file(Description description, RDFNode value) {
        String location = description.location("replacement", value);
        if (!location.startsWith("file:") && !location.startsWith("/")) {
            throw description.wrong("replacement", value, "a local file");
        }
        return Path.of(location.startsWith("/") ? location : IRILib.IRIToFilename(location));
    }

    /** In the folder of the store; else beside the rules, under a name of the dataset's own, as two may share them. */
    private static Path defaultReplacement(DatasetGraph base, Input rules, Resource root, ServiceChecks checks) {
        for (DatasetGraph inner = base; inner instanceof DatasetGraphWrapper wrapper; inner = wrapper.getWrapped()) {
            if (inner instanceof DatasetGraphSwitchable store && store.hasContainerPath()) {
                checks.checkReplacement(root);
                return store.getContainerPath().resolve(ServiceSetup.REPLACEMENT_FILE);
            }
        }
        String name = checks.serviceName(root).replaceAll("[^\\w.-]", "") + "-" + ServiceSetup.REPLACEMENT_FILE;
        return rules.iri().startsWith("file:")
                ? Path.of(IRILib.IRIToFilename(rules.iri())).resolveSibling(name)
                : Path.of(name);
    }
}
