package org.rifjena.imports;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.data.DataReader;
import org.rifjena.diagnostic.DataCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.language.RuleFile;
import org.rifjena.model.Document;
import org.rifjena.model.Import;
import org.rifjena.value.Vocabulary;

/** Follows imports, breadth first, until each document and graph that is named has been read once. */
final class ImportWalk {

    /** A server could name new documents without end. */
    private static final int MAX_IMPORTS = 100_000;

    private record Step(ImportChain chain, Runnable action) {}

    private record OntologyImport(String iri, ImportChain chain) {}

    private final Importer importer;
    private final ProfileChoice profiles;
    private final ImportedGraphs graphs;
    private final List<RuleFile> files = new ArrayList<>();
    private final List<Diagnostic> warnings = new ArrayList<>();
    private final Set<String> documentsRead = new LinkedHashSet<>();
    private final Set<String> graphsRead = new LinkedHashSet<>();
    private final Set<String> redirections = new LinkedHashSet<>();
    private final Set<String> ontologies = new HashSet<>();
    private final Set<String> skipped = new HashSet<>();
    private final Set<Node> annotationProperties = new HashSet<>();
    private final List<Supplier<RifException>> withoutHeader = new ArrayList<>();
    private final RuleReader reader;
    private final Deque<Step> steps = new ArrayDeque<>();

    /** These wait: the profile may not be OWL, and another graph may turn out to hold the ontology. */
    private final Deque<OntologyImport> ontologyImports = new ArrayDeque<>();

    private boolean isAlone;

    ImportWalk(Importer importer) {
        this.importer = importer;
        this.profiles = new ProfileChoice();
        this.graphs = new ImportedGraphs();
        this.reader = new RuleReader(importer, warnings::add);
    }

    /** Goes on from a closure that stays as it is. */
    ImportWalk(ImportWalk start, Locator locator) {
        importer = start.importer.with(locator);
        profiles = start.profiles.copy();
        graphs = start.graphs.copy();
        reader = new RuleReader(importer, warnings::add);
        files.addAll(start.files);
        warnings.addAll(start.warnings);
        documentsRead.addAll(start.documentsRead);
        graphsRead.addAll(start.graphsRead);
        redirections.addAll(start.redirections);
        ontologies.addAll(start.ontologies);
        skipped.addAll(start.skipped);
        annotationProperties.addAll(start.annotationProperties);
        withoutHeader.addAll(start.withoutHeader);
        ontologyImports.addAll(start.ontologyImports);
    }

    void addRules(List<Location> rules) {
        rules.forEach(location ->
                steps.add(new Step(ImportChain.START, () -> readDocument(location, ImportChain.START))));
        finish();
    }

    void addAlone(Document document) {
        add(RuleFile.of(document), null, ImportChain.START);
        isAlone = true;
    }

    /** Whether the directives of data are to be ignored. */
    boolean isAlone() {
        return isAlone;
    }

    void addData(Directives data) {
        follow(data, "the data", ImportChain.START);
        finish();
    }

    /** A graph that stays with the rules as an imported one does, but like the data graph needs no ontology header. */
    void addData(Location graph) {
        Directives directives = new Directives();
        warnings.addAll(graphs.readData(graph, new DataReader(importer.locator(), prefixes()), directives));
        follow(directives, graph.name(), ImportChain.START);
        finish();
    }

    private void finish() {
        while (!steps.isEmpty() || reader.isWaiting() || (profiles.isOwl() && !ontologyImports.isEmpty())) {
            if (steps.isEmpty() && reader.isWaiting()) {
                reader.rest();
                continue;
            }
            Step step = steps.isEmpty() ? ontologyStep(ontologyImports.remove()) : steps.remove();
            try {
                step.action().run();
                if (files.size() + graphs.count() > MAX_IMPORTS) {
                    throw new RifException(
                            ImportCode.TOO_MANY_IMPORTS.at(step.chain().at(), MAX_IMPORTS));
                }
            } catch (RifException failure) {
                skipOrFail(failure, step.chain());
            }
        }
        reader.finish();
    }

    /** What the caller named is no import, and is never skipped. */
    private void skipOrFail(RifException failure, ImportChain chain) {
        if (chain.before() == null || !Location.isMissing(failure, chain.at())) {
            throw chain.explain(failure);
        }
        Diagnostic missing = failure.diagnostics().get(0);
        if (!importer.locator().skips(Locator.Skip.MISSING_IMPORTS)) {
            throw chain.explain(new RifException(
                    missing.withHint(missing.hint() + "; Rif.Builder.skipMissingImports(true) goes on without it")));
        }
        if (skipped.add(missing.message())) {
            warnings.add(DataCode.IMPORT_SKIPPED.at(missing.span(), missing.message(), missing.hint()));
        }
    }

    private Step ontologyStep(OntologyImport named) {
        return new Step(named.chain(), () -> {
            String name = ontologyName(named.iri());
            if (!ontologies.contains(name) && !Vocabulary.isReserved(name + "#")) {
                importGraph(named.iri(), named.chain());
            }
        });
    }

    private static String ontologyName(String iri) {
        return iri.replaceFirst("[#/]$", "");
    }

    private Location locate(String iri, ImportChain chain) {
        Location location = importer.locator().locate(iri, chain.holder(), chain.at());
        redirections.addAll(location.foundThrough());
        if (location.isMapped()) {
            redirections.add(location.origin());
        }
        return location;
    }

    private void importDocument(String iri, ImportChain chain) {
        if (documentsRead.contains(iri)) {
            return;
        }
        Optional<Graph> graph = importer.locator().graph(iri);
        if (graph.isPresent()) {
            documentsRead.add(iri);
            reader.read(graph.get(), iri, file -> add(file, null, chain));
        } else {
            readDocument(locate(iri, chain), chain);
        }
    }

    private void readDocument(Location location, ImportChain chain) {
        String origin = location.origin();
        if (origin != null && !documentsRead.add(origin)) {
            return;
        }
        reader.read(location, chain.at(), file -> add(file, location, chain));
    }

    private void add(RuleFile file, @Nullable Location location, ImportChain chain) {
        files.add(file);
        if (file.profile() != null) {
            profiles.imply(file.profile());
        }
        if (!file.data().isEmpty()) {
            Directives directives = new Directives();
            if (location != null) {
                directives.reading(location);
            }
            graphs.add(file.data(), directives, file.document().span());
            follow(directives, file.document().span().source().name(), chain);
        }
        for (Import directive : file.document().imports()) {
            ImportChain next = chain.then(directive.span(), location);
            String profile = directive.profile();
            steps.add(new Step(next, () -> {
                if (profile == null) {
                    importDocument(directive.location(), next);
                } else {
                    ProfileChoice.named(profile, next.at()).ifPresent(named -> profiles.ofImport(named, next.at()));
                    importGraph(directive.location(), next);
                }
            }));
        }
    }

    private void importGraph(String iri, ImportChain chain) {
        if (graphsRead.contains(iri)) {
            return;
        }
        Directives directives = new Directives();
        Optional<Graph> graph = importer.locator().graph(iri);
        String name = iri;
        if (graph.isPresent()) {
            graphs.add(graph.get(), directives, chain.at());
        } else {
            Location location = locate(iri, chain);
            name = location.name();
            warnings.addAll(graphs.read(location, new DataReader(importer.locator()), directives, chain.at()));
        }
        graphsRead.add(iri);
        if (directives.ontologies().isEmpty()) {
            Diagnostic error = ImportCode.NO_ONTOLOGY_HEADER.at(chain.at(), name);
            withoutHeader.add(() -> chain.explain(new RifException(error)));
        }
        follow(directives, name, chain);
    }

    private void follow(Directives directives, String name, ImportChain chain) {
        directives.ontologies().stream()
                .filter(Node::isURI)
                .forEach(ontology -> ontologies.add(ontologyName(ontology.getURI())));
        annotationProperties.addAll(directives.annotationProperties());
        for (Directives.Stated stated : directives.rules()) {
            ImportChain next = link(chain, stated, name);
            steps.add(new Step(next, () -> {
                ProfileChoice.named(stated.triple().getObject().toString(), next.at())
                        .ifPresent(named -> profiles.ofData(named, next.at()));
                importDocument(stated.triple().getSubject().toString(), next);
            }));
        }
        for (Directives.Stated stated : directives.imports()) {
            if (stated.triple().getObject().isURI()) {
                ontologyImports.add(
                        new OntologyImport(stated.triple().getObject().getURI(), link(chain, stated, name)));
            }
        }
    }

    private static ImportChain link(ImportChain chain, Directives.Stated stated, String graphName) {
        Location origin = stated.origin();
        return chain.then(Span.whole(Source.named(origin == null ? graphName : origin.name())), origin);
    }

    /** The prefixes of the documents and of the settings. Of two with one name, the earlier holds. */
    Map<String, String> prefixes() {
        Map<String, String> prefixes = new LinkedHashMap<>();
        documents().forEach(document -> document.prologue().prefixes().forEach(prefixes::putIfAbsent));
        importer.prefixes().forEach(prefixes::putIfAbsent);
        return prefixes;
    }

    Importer importer() {
        return importer;
    }

    ProfileChoice profiles() {
        return profiles;
    }

    ImportedGraphs graphs() {
        return graphs;
    }

    List<RuleFile> files() {
        return files;
    }

    List<Document> documents() {
        return files.stream().map(RuleFile::document).toList();
    }

    List<Diagnostic> warnings() {
        return warnings;
    }

    List<String> locations() {
        return Stream.of(documentsRead, graphsRead, redirections)
                .flatMap(Set::stream)
                .distinct()
                .toList();
    }

    Set<Node> annotationProperties() {
        return annotationProperties;
    }

    /** The rejection of each graph that has no ontology header, should the profile need one. */
    List<Supplier<RifException>> withoutHeader() {
        return withoutHeader;
    }
}
